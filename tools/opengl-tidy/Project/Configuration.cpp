// Reads .clang-tidy as clang-tidy does, except that a mistake in it is an error.

#include "Project/Configuration.h"
#include "Check/FileRun.h"
#include "Support/Process.h"
#include "clang-tidy/GlobList.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SourceMgr.h"

namespace path = llvm::sys::path;
using clang::tidy::ClangTidyOptions;
using clang::tidy::GlobList;

namespace opengl_tidy::runner {

Strings allCheckNames() {
  Strings Names;
  for (const CheckInfo &Info : manifest())
    Names.push_back(Info.Name.str());
  return Names;
}

static Strings globsOf(StringRef List) {
  llvm::SmallVector<StringRef> Parts;
  llvm::SplitString(List, Parts, ",\n");
  Strings Globs;
  for (const StringRef Part : Parts)
    if (!Part.trim().empty())
      Globs.push_back(Part.trim().str());
  return Globs;
}

bool namesOurChecks(StringRef Globs) {
  return llvm::any_of(globsOf(Globs), [](StringRef Glob) { return Glob.starts_with("opengl"); });
}

static Strings checksMatching(StringRef Globs) {
  const GlobList List(Globs);
  Strings Names = allCheckNames();
  llvm::erase_if(Names, [&](StringRef Name) { return !List.contains(Name); });
  return Names;
}

/// A file may also name the checks of clang-tidy itself.
static Error rejectUnknownChecks(StringRef Globs, const Twine &Source, bool AllowsOthers) {
  for (const std::string &Text : globsOf(Globs)) {
    StringRef Glob = Text;
    const bool IsNegative = Glob.consume_front("-");
    if ((IsNegative && Glob.contains('*')) || (AllowsOthers && !Glob.starts_with("opengl")))
      continue;
    if (checksMatching(Glob).empty()) {
      const std::string Hint = suggestionFor(Glob, allCheckNames());
      return failure("unknown check '" + Glob + "' in " + Source +
                     (Hint.empty() ? "; --list-checks names them all" : Hint));
    }
  }
  return Error::success();
}

static Strings enabledChecks(StringRef InFiles, StringRef Given) {
  const auto Enables = [](StringRef Glob) { return !Glob.starts_with("-"); };
  if (namesOurChecks(InFiles))
    return checksMatching((InFiles + "," + Given).str());
  Strings Globs;
  if (llvm::none_of(globsOf(Given), Enables))
    Globs.push_back(DefaultChecks.str());
  for (const std::string &Glob : globsOf(InFiles))
    if (StringRef(Glob).starts_with("-opengl"))
      Globs.push_back(Glob);
  Globs.push_back(Given.str());
  return checksMatching(llvm::join(Globs, ","));
}

static Error rejectWrongOptions(const NamedStrings &Given, const Twine &Source) {
  Strings Known;
  const auto Get = [&](StringRef Name) -> std::optional<StringRef> {
    const auto Found = Given.find(Known.emplace_back(Name));
    return Found == Given.end() ? std::nullopt : std::optional<StringRef>(Found->second);
  };
  FileRun Trial(Get);
  for (const CheckInfo &Info : manifest())
    Trial.enable(Info, Get);
  if (!Trial.errors().empty())
    return failure(Source + ": " + Trial.errors().front());
  for (const auto &[Name, Value] : Given)
    if (!llvm::is_contained(Known, Name))
      return failure(Source + ": unknown option '" + Name + "'" + suggestionFor(Name, Known));
  return Error::success();
}

Expected<ClangTidyOptions> parseConfiguration(StringRef Text, StringRef Path) {
  std::string Cause;
  llvm::ErrorOr<ClangTidyOptions> Parsed = clang::tidy::parseConfigurationWithDiags(
      llvm::MemoryBufferRef(Text, Path), [&](const llvm::SMDiagnostic &Said) {
        if (Cause.empty())
          Cause = (":" + Twine(Said.getLineNo()) + ":" + Twine(Said.getColumnNo() + 1) + ": " +
                   Said.getMessage())
                      .str();
      });
  if (Parsed)
    return std::move(*Parsed);
  return failure(shown(Path) + (Cause.empty() ? ": " + Parsed.getError().message() : Cause));
}

static std::string nearestConfiguration(StringRef Folder) {
  for (; !Folder.empty(); Folder = path::parent_path(Folder)) {
    std::string Path = joined(Folder, ConfigurationName);
    // clang-tidy passes over an empty file.
    if (uint64_t Size = 0;
        llvm::sys::fs::is_regular_file(Path) && !llvm::sys::fs::file_size(Path, Size) && Size > 0)
      return Path;
  }
  return "";
}

static Expected<ClangTidyOptions> readWithParents(StringRef Path) {
  if (Path.empty())
    return ClangTidyOptions();
  Expected<std::string> Text = readText(Path);
  if (!Text)
    return Text.takeError();
  Expected<ClangTidyOptions> Own = parseConfiguration(*Text, Path);
  if (!Own)
    return Own;
  if (Error Failed = rejectUnknownChecks(Own->Checks.value_or(""), shown(Path), true))
    return Failed;
  if (!Own->InheritParentConfig.value_or(false))
    return Own;
  Expected<ClangTidyOptions> Parent =
      readWithParents(nearestConfiguration(path::parent_path(path::parent_path(Path))));
  if (!Parent)
    return Parent;
  return Parent->merge(*Own, 1);
}

Expected<Configuration> Configuration::create(StringRef Checks, NamedStrings Options) {
  if (Error Failed = rejectUnknownChecks(Checks, "--checks", false))
    return Failed;
  if (Error Failed = rejectWrongOptions(Options, "the command line"))
    return Failed;
  Configuration Made;
  Made.GivenChecks = Checks;
  Made.GivenOptions = std::move(Options);
  return Made;
}

Expected<Configuration::Resolved> Configuration::read(StringRef Path) const {
  Expected<ClangTidyOptions> Read = readWithParents(Path);
  if (!Read)
    return Read.takeError();
  Resolved Made{
      {}, "", Read->ExtraArgsBefore.value_or(Strings()), Read->ExtraArgs.value_or(Strings())};
  Settings &Config = Made.Config;
  Config.Checks = enabledChecks(Read->Checks.value_or(""), GivenChecks);
  Config.AsErrors = checksMatching(Read->WarningsAsErrors.value_or(""));
  Config.HeaderFilter = Read->HeaderFilterRegex.value_or("");
  Config.ExcludeHeaderFilter = Read->ExcludeHeaderFilterRegex.value_or("");
  for (const std::string &Filter : {Config.HeaderFilter, Config.ExcludeHeaderFilter})
    if (std::string Cause; !Filter.empty() && !llvm::Regex(Filter).isValid(Cause))
      return failure(Twine(shown(Path)) + ": invalid header filter '" + Filter + "': " + Cause);

  Config.Options = GivenOptions;
  for (const auto &[Name, Value] : Read->CheckOptions)
    if (Name.starts_with("opengl.") || Name.starts_with("opengl-"))
      Config.Options.try_emplace(Name.str(), Value.Value);
  if (Error Failed = rejectWrongOptions(Config.Options, shown(Path)))
    return Failed;
  if (const auto Baseline = Config.Options.extract(BaselineOption.str()))
    Made.BaselinePath = StringRef(Baseline.mapped()).trim();
  return Made;
}

Expected<const Configuration::Resolved &> Configuration::resolve(StringRef Folder) {
  if (const auto Known = ByFolder.find(Folder); Known != ByFolder.end())
    return *Known->second;
  const std::string Path = nearestConfiguration(Folder);
  auto Entry = ByFile.find(Path);
  if (Entry == ByFile.end()) {
    Expected<Resolved> Read = read(Path);
    if (!Read)
      return Read.takeError();
    Entry = ByFile.emplace(Path, std::move(*Read)).first;
  }
  return *(ByFolder[Folder.str()] = &Entry->second);
}

Expected<Strings> Configuration::checksIn(StringRef Folder) {
  Expected<const Resolved &> Found = resolve(Folder);
  if (!Found)
    return Found.takeError();
  return Found->Config.Checks;
}

Error Configuration::configure(Job &Each) {
  Expected<const Resolved &> Found = resolve(realPath(path::parent_path(Each.Input)));
  if (!Found)
    return Found.takeError();
  Each.Config = Found->Config;
  Each.BaselinePath = Found->BaselinePath;
  Each.Arguments.insert(Each.Arguments.begin() + 1, Found->ExtraArgsBefore.begin(),
                        Found->ExtraArgsBefore.end());
  llvm::append_range(Each.Arguments, Found->ExtraArgs);
  return Error::success();
}

} // namespace opengl_tidy::runner
