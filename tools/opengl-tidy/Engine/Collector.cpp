// Turns what the compiler and the checks say about one file into its result.

#include "Engine/Collector.h"
#include "Check/FileRun.h"
#include "Engine/Requirements.h"
#include "Engine/Workspace.h"
#include "Linking/FileFacts.h"
#include "Linking/LinkedUnit.h"
#include "Support/Archive.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Tooling/Core/Diagnostic.h"

using clang::DiagnosticsEngine;
using clang::SourceLocation;
using clang::SourceManager;

namespace opengl_tidy::runner {

/// Later errors are mostly consequences of the first.
constexpr size_t MaxCompilerErrors = 5;

static Place placeOf(SourceLocation Where, const SourceManager &SM) {
  if (Where.isInvalid())
    return {};
  Where = SM.getFileLoc(Where);
  if (SM.getFilename(Where).empty())
    return {};
  return {realPathOf(Where, SM), SM.getFileOffset(Where), SM.getSpellingLineNumber(Where),
          SM.getSpellingColumnNumber(Where), lineAt(Where, SM).str()};
}

void Collector::HandleDiagnostic(DiagnosticsEngine::Level Level, const clang::Diagnostic &Info) {
  if (!Probe.empty()) {
    llvm::SmallVector<clang::tooling::Diagnostic, 1> Unmatched;
    IsProbeSuppressed = NoLint.shouldSuppress(DiagnosticsEngine::Warning, Info, Probe, Unmatched,
                                              /*AllowIO=*/true, /*EnableNoLintBlocks=*/true);
    const SourceManager &SM = Info.getSourceManager();
    for (const clang::tooling::Diagnostic &Each : Unmatched) {
      Diagnostic &Added = Result.Errors.emplace_back();
      Added.Check = Each.DiagnosticName;
      Added.IsError = true;
      Added.Where =
          placeOf(SM.getComposedLoc(SM.getFileID(Info.getLocation()), Each.Message.FileOffset), SM);
      Added.Message = Each.Message.Message;
      Result.Failure = "has a NOLINTBEGIN or NOLINTEND without its partner";
    }
    return;
  }

  if (Level >= DiagnosticsEngine::Error && !Asked.OtherFiles.Linked.empty() &&
      Info.hasSourceManager())
    if (std::string Misfit = linkedFileAt(Info.getLocation(), Info.getSourceManager());
        !llvm::is_contained(Result.Misfits, Misfit))
      Result.Misfits.push_back(std::move(Misfit));

  const bool IsNote = Level == DiagnosticsEngine::Note;
  if (!IsNote)
    TakesNotes = Level >= DiagnosticsEngine::Error && Result.Errors.size() < MaxCompilerErrors;
  if (!TakesNotes)
    return;
  llvm::SmallString<128> Text;
  Info.FormatDiagnostic(Text);
  const Place Where =
      Info.hasSourceManager() ? placeOf(Info.getLocation(), Info.getSourceManager()) : Place();
  if (IsNote) {
    if (Result.Errors.back().Notes.size() < MaxCompilerErrors)
      Result.Errors.back().Notes.push_back({Where, std::string(Text)});
    return;
  }
  Diagnostic &Added = Result.Errors.emplace_back();
  Added.Check = "clang-diagnostic-error";
  Added.IsError = true;
  Added.Where = Where;
  Added.Message = Text.str();
  Result.Failure = "does not compile";
}

/// clang-tidy's handler takes only a diagnostic in flight, and no pragma can silence an error.
bool Collector::isSuppressed(const Finding &Found, DiagnosticsEngine &Engine) {
  Probe = Found.Check->Name;
  IsProbeSuppressed = false;
  Engine.Report(Found.Where, Engine.getCustomDiagID(DiagnosticsEngine::Error, "NOLINT?"));
  Probe = {};
  return IsProbeSuppressed;
}

bool Collector::isWanted(SourceLocation Where, const SourceManager &SM) const {
  if (Where.isInvalid() || SM.isInSystemHeader(Where))
    return false;
  if (SM.isWrittenInMainFile(Where))
    return true;
  const std::string Path = realPathOf(Where, SM);
  if (llvm::any_of(Asked.OtherFiles.Linked, [&](const LinkedFile &F) { return F.File == Path; }))
    return true;
  const auto Matches = [&](const llvm::Regex &Filter) {
    return Filter.match(SM.getFilename(Where)) || Filter.match(Path);
  };
  if (!Asked.Config.ExcludeHeaderFilter.empty() && Matches(ExcludeHeaderFilter))
    return false;
  if (!Asked.Config.HeaderFilter.empty())
    return Matches(HeaderFilter);
  return Asked.WorkTree.empty() || isWithin(Path, Asked.WorkTree);
}

Diagnostic Collector::convert(const Finding &Found, const SourceManager &SM) {
  Diagnostic Made;
  Made.Check = Found.Check->Name.str();
  Made.IsError =
      Found.Check->Finds != Kind::Notice && llvm::is_contained(Asked.Config.AsErrors, Made.Check);
  Made.Where = placeOf(Found.Where, SM);
  Made.Message = Found.message();
  Made.Function = functionNameOf(Found);
  for (const Note &Evidence : Found.Notes)
    Made.Notes.push_back({placeOf(Evidence.Where, SM), Evidence.Text});
  if (!Found.Repair)
    return Made;
  Made.Suggestion = Found.Suggestion;
  for (const Edit &Each : Found.Repair.edits()) {
    const auto [Hash, IsNew] = FileHashes.try_emplace(SM.getFileID(Each.Begin));
    if (IsNew)
      Hash->second = hashOf(SM.getBufferData(Hash->first));
    Made.Edits.push_back({placeOf(Each.Begin, SM), placeOf(Each.End, SM), Each.Text, Hash->second});
  }
  return Made;
}

void Collector::describeTarget(FileRun &Checks) {
  const Target &Known = Checks.model()->target();
  if (Known.source() == Target::Source::Headers) {
    Result.Origin = TargetOrigin::Unknown;
    for (const CheckInfo *Each : Checks.targetDependents())
      Result.TargetDependents.push_back(Each->Name.str());
    return;
  }
  Result.Origin =
      Known.source() == Target::Source::Option ? TargetOrigin::Given : TargetOrigin::Inferred;
  Strings Names;
  for (const Platform &Each : Known.platforms())
    if (!Each.IsAssumed)
      Names.push_back(Each.name());
  Result.Target = llvm::join(Names, ";");
}

static void addKnowledge(const Knowledge &Given, ModelOptions &Into) {
  Into.ProjectTarget = Target::fromDescription(Given.Target);
  Linkage &Symbols = Into.OtherFiles;
  Symbols.Effects.insert(Given.Effects.begin(), Given.Effects.end());
  Symbols.Closed.insert(Given.Closed.begin(), Given.Closed.end());
  Symbols.PerFrame.insert(Given.PerFrame.begin(), Given.PerFrame.end());
  Symbols.IsWhole = Given.IsWhole;
  Symbols.IsExported = Given.IsExported;
}

void Collector::exportFacts(FileRun &Checks) {
  if (!Asked.OtherFiles.IsExported || !Checks.anyModel())
    return;
  FileFacts Facts = FileFacts::of(*Checks.anyModel());
  for (const LinkedFile &Each : Asked.OtherFiles.Linked)
    if (Facts.GlCalls[Each.File] != Each.GlCalls)
      Result.Misfits.push_back(Each.File);
  Facts.storeIn(Result);
}

void Collector::runChecks(clang::CompilerInstance &Compiler) {
  if (!Result.Failure.empty())
    return;
  const auto Get = [&](StringRef Name) -> std::optional<StringRef> {
    const auto Found = Asked.Config.Options.find(Name.str());
    return Found == Asked.Config.Options.end() ? std::nullopt
                                               : std::optional<StringRef>(Found->second);
  };
  FileRun Checks(Get);
  Checks.modelOptions().IsPreambleWhole = true;
  addKnowledge(Asked.OtherFiles, Checks.modelOptions());
  for (const CheckInfo &Info : manifest())
    if (llvm::is_contained(Asked.Config.Checks, Info.Name))
      Checks.enable(Info, Get);
  const std::vector<Finding> Findings =
      Checks.run(Compiler.getASTContext(), Compiler.getPreprocessor());
  if (!Checks.errors().empty())
    Result.Failure = "has a wrong configuration: " + Checks.errors().front();
  Result.Warning = Checks.warning();
  if (Checks.model())
    describeTarget(Checks);
  exportFacts(Checks);
  if (Checks.model() && Get(RequirementsKey)) {
    std::vector<RequirementAt> Rows;
    for (const Requirement &Each : requirementsOf(*Checks.model()))
      Rows.push_back({Each.About, Each.Name.str(), Each.Needs,
                      placeOf(Each.Where, Compiler.getSourceManager())});
    Result.Extras[RequirementsKey.str()] = pack(Rows);
  }

  // As in clang-tidy, a note in a wanted file shows a finding in any header.
  const SourceManager &SM = Compiler.getSourceManager();
  for (const Finding &Each : Findings) {
    const bool IsWanted = isWanted(Each.Where, SM) || llvm::any_of(Each.Notes, [&](const Note &N) {
                            return isWanted(N.Where, SM);
                          });
    if (IsWanted && !isSuppressed(Each, Compiler.getDiagnostics()))
      Result.Findings.push_back(convert(Each, SM));
  }
}

void Collector::listIncludes(const SourceManager &SM) {
  for (unsigned Index = 0; Index < SM.local_sloc_entry_size(); ++Index) {
    const clang::SrcMgr::SLocEntry &Entry = SM.getLocalSLocEntry(Index);
    if (!Entry.isFile() || !Entry.getFile().getContentCache().OrigEntry)
      continue;
    std::string Path = realPathOf(SourceLocation::getFromRawEncoding(Entry.getOffset()), SM);
    if (!isSystem(Entry.getFile().getFileCharacteristic()) || isWithin(Path, Asked.WorkTree))
      Result.Includes.push_back(std::move(Path));
  }
  llvm::sort(Result.Includes);
  Result.Includes.erase(llvm::unique(Result.Includes), Result.Includes.end());
}

} // namespace opengl_tidy::runner
