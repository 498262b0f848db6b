// Runs checks on one file, for the plugin, the language server and the runner alike.

#include "Check/FileRun.h"
#include "Check/Reconcile.h"
#include "clang/Basic/FileManager.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;

namespace opengl_tidy {

std::string functionNameOf(const Finding &Found) {
  const FunctionDecl *Decl = Found.Within ? Found.Within->Decl : nullptr;
  return Decl && Decl->getIdentifier() ? Decl->getName().str() : "";
}

StringRef lineAt(SourceLocation Where, const SourceManager &SM) {
  const auto [Id, Offset] = SM.getDecomposedLoc(Where);
  const StringRef Text = SM.getBufferData(Id);
  const size_t Before = Text.take_front(Offset).find_last_of("\r\n");
  return Text.slice(Before == StringRef::npos ? 0 : Before + 1, Text.find_first_of("\r\n", Offset));
}

std::string realPathOf(SourceLocation Where, const SourceManager &SM) {
  const StringRef Name = SM.getFilename(Where);
  SmallString<256> Real;
  return SM.getFileManager().getVirtualFileSystem().getRealPath(Name, Real) ? Name.str()
                                                                            : std::string(Real);
}

GlCheck &FileRun::enable(const CheckInfo &Info, Options::Lookup Get) {
  GlCheck &Check = *(Checks[&Info] = Info.Create());
  for (const GlCheck::Flag &Flag : Check.flags()) {
    const std::string Name = (Info.Name + "." + Flag.Name).str();
    const std::string Text = Get(Name).value_or("").trim().lower();
    if (Text == "true" || Text == "1" || Text == "false" || Text == "0")
      *Flag.Value = Text == "true" || Text == "1";
    else if (!Text.empty())
      Shared.Errors.push_back(
          ("invalid value '" + Twine(Text) + "' for option '" + Name + "': expected true or false")
              .str());
  }
  for (const GlCheck::Number &Number : Check.numbers()) {
    const std::string Name = (Info.Name + "." + Number.Name).str();
    const StringRef Text = Get(Name).value_or("").trim();
    if (!Text.empty() && (Text.getAsInteger(10, *Number.Value) || *Number.Value == 0))
      Shared.Errors.push_back("invalid value '" + Text.str() + "' for option '" + Name +
                              "': expected a whole number above 0");
  }
  return Check;
}

std::optional<Baseline> FileRun::readBaseline(const SourceManager &SM) {
  if (Shared.BaselinePath.empty())
    return std::nullopt;
  llvm::Expected<Baseline> Read = Baseline::readFor(
      realPathOf(SM.getLocForStartOfFile(SM.getMainFileID()), SM), Shared.BaselinePath);
  if (Read)
    return std::move(*Read);
  Shared.Errors.push_back(llvm::toString(Read.takeError()));
  return std::nullopt;
}

std::optional<FactsOfFile> FileRun::readFacts(SourceManager &SM) {
  if (Shared.FactsPath.empty())
    return std::nullopt;
  llvm::Expected<FactsOfFile> Read = FactsOfFile::read(Shared.FactsPath, SM);
  if (!Read) {
    Shared.Errors.push_back(llvm::toString(Read.takeError()));
    return std::nullopt;
  }
  Warning = Read->warning();
  Read->addTo(Shared.Analysis);
  return std::move(*Read);
}

void FileRun::dropKnown(std::vector<Finding> &Findings, const Baseline &Known) {
  const SourceManager &SM = File->sources();
  llvm::stable_sort(Findings, [](const Finding &A, const Finding &B) { return A.Where < B.Where; });
  std::vector<Baseline::Entry> Entries;
  Entries.reserve(Findings.size());
  for (const Finding &Each : Findings)
    Entries.push_back({realPathOf(Each.Where, SM), Each.Check->Name.str(),
                       Baseline::hashOfLine(lineAt(Each.Where, SM)), functionNameOf(Each)});
  Known.dropFrom(Findings, Entries);
}

std::vector<Finding> FileRun::run(ASTContext &Ast, Preprocessor &Macros) {
  const std::optional<Baseline> Known = readBaseline(Ast.getSourceManager());
  const std::optional<FactsOfFile> Facts = readFacts(Ast.getSourceManager());
  // What the compiler made of broken code is not what its author meant.
  if (!Shared.Errors.empty() || Ast.getDiagnostics().hasUncompilableErrorOccurred())
    return {};
  File.emplace(Ast, Macros, Shared.Analysis);

  std::deque<Finding> Raw;
  for (const auto &[Info, Check] : Checks) {
    if (!model() || !Shared.reports(Info->Finds))
      continue;
    const unsigned QueriesBefore = File->targetQueries();
    Check->run(*Info, *File, Raw);
    if (File->targetQueries() != QueriesBefore)
      TargetDependents.push_back(Info);
  }
  if (const StringRef Folder = File->absentShaderFolder(); !Folder.empty() && Warning.empty()) {
    Warning = "the folder '" + Folder.str() +
              "' of option 'opengl.ShaderPaths' does not exist beside the source file or above it, "
              "so some shaders are not checked";
    IsAdvisory = true;
  }
  std::vector<Finding> Findings = reconcile(std::move(Raw), File->graph());
  if (Facts)
    Facts->amend(Findings, [&](StringRef Name) -> const CheckInfo * {
      for (const auto &[Info, Check] : Checks)
        if (Info->Name == Name && Shared.reports(Info->Finds))
          return Info;
      return nullptr;
    });
  if (Known)
    dropKnown(Findings, *Known);
  return Findings;
}

} // namespace opengl_tidy
