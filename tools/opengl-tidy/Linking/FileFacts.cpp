// Gathers what one file tells the rest of its program.

#include "Linking/FileFacts.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/ContextRequests.h"
#include "Check/FileRun.h"
#include "Check/ProjectFacts.h"
#include "Support/Archive.h"
#include "llvm/ADT/SparseBitVector.h"
#include <set>

using namespace clang;

namespace opengl_tidy::runner {

constexpr const char *FactsExtra = "facts";

namespace {

class Gatherer {
public:
  Gatherer(Model &File, FileFacts &Into) : File(File), Graph(File.graph()), Into(Into) {}

  void gatherSymbols() {
    // Callees come first, so a second round is for recursion alone.
    for (const bool IsRepeat : {false, true})
      for (const Function *F : Graph.allFunctions())
        if (!IsRepeat || F->IsRecursive || !F->Callees.empty())
          summarise(*F, IsRepeat);
    for (const Function *F : Graph.allFunctions()) {
      if (!F->Decl || F->IsLibrary || !F->Decl->isExternallyVisible() ||
          !isInMainSourceFile(*F->Decl) || F->Decl->isTemplated() || F->Decl->isInlined())
        continue;
      const Reach &All = Reaches[F];
      Definition &Made = Into.Functions.emplace_back();
      Made = {symbolOf(*F->Decl), F->MentionsGl, All.CallsUnknown, F->WritesMemory, {}, {}};
      for (const unsigned Index : All.Uses)
        Made.Uses.push_back(Index);
      for (const unsigned Index : All.Routine)
        Made.RoutineCalls.push_back(Index);
    }
    for (const VarDecl *Global : Graph.globals())
      if (Global->isExternallyVisible() && isInMainSourceFile(*Global) &&
          !Graph.commandOf(*Global) &&
          Global->isThisDeclarationADefinition() != VarDecl::DeclarationOnly)
        Into.Globals.push_back(symbolOf(*Global));
  }

  void gatherFrames() {
    std::set<std::string> Symbols;
    for (const Function *F : Graph.functions()) {
      if (!F->Decl || F->IsLibrary || !File.frames().everyFrame(*F))
        continue;
      if (F->Decl->isExternallyVisible() && isInMainSourceFile(*F->Decl))
        Symbols.insert(symbolOf(*F->Decl));
      for (const unsigned Index : Reaches[F].Routine)
        Symbols.insert(Into.References[Index]);
    }
    for (const Timeline &Run : File.timelines())
      for (const Event &Each : Run.Events)
        if (Each.kind() == Visit::Unknown && Each.callee() && Each.expr() &&
            Indices.contains(Each.callee()->getCanonicalDecl()) && File.frames().everyFrame(Each))
          Symbols.insert(symbolOf(*Each.callee()));
    Into.PerFrame.assign(Symbols.begin(), Symbols.end());
  }

private:
  struct Reach {
    llvm::SparseBitVector<> Uses;
    llvm::SparseBitVector<> Routine;
    bool CallsUnknown = false;
  };

  unsigned indexOf(const ValueDecl &External) {
    const auto [Entry, IsNew] =
        Indices.try_emplace(External.getCanonicalDecl(), Into.References.size());
    if (IsNew)
      Into.References.push_back(symbolOf(External));
    return Entry->second;
  }

  void summarise(const Function &F, bool IsRepeat) {
    Reach Own = Reaches[&F];
    Own.CallsUnknown |= F.CallsUnknown || F.RunsCallbacks;
    for (const ValueDecl *External : F.Externals)
      Own.Uses.set(indexOf(*External));
    for (const Function *Callee : F.Callees) {
      const Reach &Part = Reaches[Callee];
      Own.Uses |= Part.Uses;
      Own.CallsUnknown |= Part.CallsUnknown;
    }
    if (!IsRepeat && F.Decl && !F.IsLibrary && !Own.Uses.empty())
      for (const Expr *Call : File.frames().routineCalls(F)) {
        const auto *Plain = dyn_cast<CallExpr>(Call);
        const auto *Construct = dyn_cast<CXXConstructExpr>(Call);
        const FunctionDecl *Callee = Construct ? Construct->getConstructor()
                                     : Plain   ? CallGraph::calleeOf(*Plain)
                                               : nullptr;
        if (const Function *Local = Graph.find(Callee))
          Own.Routine |= Reaches[Local].Routine;
        else if (Callee && F.Externals.contains(Callee))
          Own.Routine.set(indexOf(*Callee));
      }
    Reaches[&F] = std::move(Own);
  }

  Model &File;
  CallGraph &Graph;
  FileFacts &Into;
  llvm::DenseMap<const Decl *, unsigned> Indices;
  llvm::DenseMap<const Function *, Reach> Reaches;
};

} // namespace

FileFacts FileFacts::of(Model &File) {
  const SourceManager &SM = File.sources();
  FileFacts Made;
  Made.IsCpp = File.context().getLangOpts().CPlusPlus;
  Made.Bytes = SM.getBufferData(SM.getMainFileID()).size();
  Made.MentionsGl = !File.graph().functions().empty();
  for (const FileID Each : File.userFiles())
    Made.Inputs[realPathOf(SM.getLocForStartOfFile(Each), SM)] =
        ProjectFacts::hashOf(SM.getBufferData(Each));
  Gatherer Symbols(File, Made);
  Symbols.gatherSymbols();
  if (!Made.MentionsGl)
    return Made;

  Symbols.gatherFrames();
  if (!contextRequests(File.flow()).empty())
    Made.Target = File.target().describe();
  std::map<FileID, std::set<SourceLocation>> Places;
  for (const Function *F : File.graph().functions())
    for (const CallSite *Site : F->GlCalls)
      if (F->Decl && isInMainSourceFile(*F->Decl) && !F->Decl->isTemplated() &&
          !F->Decl->isTemplateInstantiation()) {
        const SourceLocation Where = SM.getExpansionLoc(Site->expr().getBeginLoc());
        Places[SM.getFileID(Where)].insert(Where);
      }
  for (const auto &[Id, Calls] : Places)
    Made.GlCalls[realPathOf(*Calls.begin(), SM)] = Calls.size();
  return Made;
}

std::optional<FileFacts> FileFacts::in(const FileResult &Result) {
  const auto Found = Result.Extras.find(FactsExtra);
  if (Found == Result.Extras.end() || !Result.Failure.empty())
    return std::nullopt;
  return unpack<FileFacts>(Found->second);
}

void FileFacts::storeIn(FileResult &Result) const { Result.Extras[FactsExtra] = pack(*this); }

} // namespace opengl_tidy::runner
