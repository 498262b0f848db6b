// Gathers what one file tells the rest of its program.

#include "Linking/FileFacts.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/State/Summary.h"
#include "Analysis/Versions/ContextRequests.h"
#include "Check/FileRun.h"
#include "Check/ProjectFacts.h"
#include "Shaders/Texts.h"
#include "Support/Archive.h"
#include "llvm/ADT/SparseBitVector.h"
#include <set>

using namespace clang;

namespace opengl_tidy::runner {

constexpr const char *FactsExtra = "facts";

static bool readsText(const FunctionDecl &Function) {
  const auto IsText = [](const ParmVarDecl *Each) {
    return isTextType(Each->getType().getNonReferenceType());
  };
  const auto OpensFile = [](const Stmt &S) {
    const auto *Call = dyn_cast<CallExpr>(&S);
    const auto *Made = dyn_cast<CXXConstructExpr>(&S);
    return (Call && nameOf(Call->getDirectCallee()) == "fopen") ||
           (Made && nameOf(Made->getConstructor()->getParent()) == "basic_ifstream");
  };
  return isTextType(Function.getReturnType()) && llvm::any_of(Function.parameters(), IsText) &&
         anyStmt(Function.getBody(), OpensFile);
}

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
      if (!F->Decl || F->IsLibrary || F->Decl->isTemplated())
        continue;
      if (F->Decl->isExternallyVisible() && isInMainSourceFile(*F->Decl) && !F->Decl->isInlined())
        Into.Functions.push_back(describe(*F, symbolOf(*F->Decl)));
      const auto *Method = dyn_cast<CXXMethodDecl>(F->Decl);
      if (Method && Method->isVirtual() && (F->MentionsGl || F->ReachesUnknown))
        for (const FunctionDecl *Each : withOverridden(*Method))
          if (Each->isExternallyVisible())
            Into.Overriders.push_back(describe(*F, overriderSymbolOf(*Each)));
    }
    for (const VarDecl *Global : Graph.globals())
      if (Global->isExternallyVisible() && isInMainSourceFile(*Global) &&
          !Graph.commandOf(*Global) &&
          Global->isThisDeclarationADefinition() != VarDecl::DeclarationOnly)
        Into.Globals.push_back(symbolOf(*Global));
  }

  void gatherFrames() {
    std::set<std::string> Symbols = std::move(Callbacks);
    for (const Function *F : Graph.functions()) {
      if (!F->Decl || F->IsLibrary || !File.frames().everyFrame(*F))
        continue;
      if (F->Decl->isExternallyVisible() && isInMainSourceFile(*F->Decl))
        Symbols.insert(symbolOf(*F->Decl));
      for (const unsigned Index : Reaches[F].Routine)
        Symbols.insert(Into.References[Index]);
      Symbols.insert(Reaches[F].Virtuals.begin(), Reaches[F].Virtuals.end());
    }
    for (const Timeline &Run : File.timelines())
      for (const Event &Each : Run.Events) {
        if (Each.kind() != Visit::Unknown || !Each.expr() || !File.frames().everyFrame(Each))
          continue;
        if (const FunctionDecl *Virtual = sharedVirtualOf(*Each.expr()))
          Symbols.insert(overriderSymbolOf(*Virtual));
        else if (Each.callee() && Indices.contains(Each.callee()->getCanonicalDecl()))
          Symbols.insert(symbolOf(*Each.callee()));
      }
    Into.PerFrame.assign(Symbols.begin(), Symbols.end());
  }

private:
  struct Reach {
    llvm::SparseBitVector<> Uses;
    llvm::SparseBitVector<> Routine;
    std::set<std::string> Virtuals;
    bool CallsUnknown = false;
    bool Swaps = false;
  };

  static const FunctionDecl *sharedVirtualOf(const Expr &E) {
    const CXXMethodDecl *Method = virtualCalleeOf(E);
    return Method && Method->isExternallyVisible() ? Method : nullptr;
  }

  Definition describe(const Function &F, std::string Symbol) {
    const Reach &All = Reaches[&F];
    Definition Made;
    Made.Symbol = std::move(Symbol);
    Made.MentionsGl = F.MentionsGl;
    Made.CallsUnknown = All.CallsUnknown || F.ContextSteps != 0;
    Made.Swaps = All.Swaps;
    Made.ReadsText = readsText(*F.Decl);
    Made.Effect = {Effects.of(F).Uses, Effects.of(F).Changes, F.WritesMemory};
    for (const unsigned Index : All.Uses)
      Made.Uses.push_back(Index);
    for (const unsigned Index : All.Routine)
      Made.RoutineCalls.push_back(Index);
    Made.RoutineVirtuals.assign(All.Virtuals.begin(), All.Virtuals.end());
    return Made;
  }

  /// Finds swaps, and the functions of other files that a window library is to call on each frame.
  void readWindowCalls(const Function &F, Reach &Own) {
    forEachStmt(F.Decl->getBody(), [&](const Stmt &S) {
      const auto *Call = dyn_cast<CallExpr>(&S);
      const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
      if (!Callee || Graph.siteOf(S))
        return;
      Own.Swaps |= isSwap(*Callee);
      if (Call->getNumArgs() == 0 || roleOfCallbackOf(*Callee) == FrameRole::None)
        return;
      forEachStmt(Call->getArg(0), [&](const Stmt &Part) {
        const auto *Named = dyn_cast<DeclRefExpr>(&Part);
        if (Named && isa<FunctionDecl>(Named->getDecl()) && F.Externals.contains(Named->getDecl()))
          Callbacks.insert(symbolOf(*Named->getDecl()));
      });
    });
  }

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
      Own.Swaps |= Part.Swaps;
    }
    const bool IsUsers = !IsRepeat && F.Decl && !F.IsLibrary;
    if (IsUsers && F.MentionsGl)
      readWindowCalls(F, Own);
    if (IsUsers && (!Own.Uses.empty() || Own.CallsUnknown))
      for (const Expr *Call : File.frames().routineCalls(F)) {
        const auto *Plain = dyn_cast<CallExpr>(Call);
        const auto *Construct = dyn_cast<CXXConstructExpr>(Call);
        const FunctionDecl *Callee = Construct ? Construct->getConstructor()
                                     : Plain   ? CallGraph::calleeOf(*Plain)
                                               : nullptr;
        if (const Function *Local = Graph.find(Callee)) {
          const Reach &Part = Reaches[Local];
          Own.Routine |= Part.Routine;
          Own.Virtuals.insert(Part.Virtuals.begin(), Part.Virtuals.end());
        } else if (Callee && F.Externals.contains(Callee)) {
          Own.Routine.set(indexOf(*Callee));
        } else if (const FunctionDecl *Virtual = sharedVirtualOf(*Call)) {
          Own.Virtuals.insert(overriderSymbolOf(*Virtual));
        }
      }
    Reaches[&F] = std::move(Own);
  }

  Model &File;
  CallGraph &Graph;
  FileFacts &Into;
  const Summaries Effects{Graph};
  std::set<std::string> Callbacks;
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

bool FileFacts::passesOnFrames(const llvm::StringSet<> &Symbols) const {
  return !PerFrame.empty() || llvm::any_of(definitions(), [&](const Definition &Each) {
    return Each.Swaps || (Symbols.contains(Each.Symbol) &&
                          !(Each.RoutineCalls.empty() && Each.RoutineVirtuals.empty()));
  });
}

void FileFacts::storeIn(FileResult &Result) const { Result.Extras[FactsExtra] = pack(*this); }

} // namespace opengl_tidy::runner
