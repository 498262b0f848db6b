// `opengl-tidy init`: writes or extends .clang-tidy.

#include "Check/Options.h"
#include "Commands/Commands.h"
#include "Commands/YamlEditor.h"
#include "Project/Configuration.h"
#include "Support/Process.h"
#include "llvm/Support/Path.h"
#include <set>

using clang::tidy::ClangTidyOptions;

namespace opengl_tidy::runner {

constexpr llvm::StringLiteral NewConfiguration =
    "# Read by opengl-tidy, and by clang-tidy with its plugin.\n";

/// The platforms that the project's files ask for, or why there are none.
static Expected<std::string> inferProjectTarget(const Arguments &Given) {
  Analyser Engine(Given.Engine);
  Expected<Project> Loaded = Project::load(Given.Files, Engine);
  if (!Loaded)
    return Loaded.takeError();
  Request Asked;
  Asked.Activity = "Looking for the target";
  Expected<std::vector<FileResult>> Results = Engine.analyse(Loaded->Jobs, Asked);
  if (!Results)
    return Results.takeError();

  // The lowest version of each family, whose names sort as their versions do.
  std::map<std::string, StringRef> Lowest;
  for (const FileResult &Result : *Results) {
    if (Result.Origin != TargetOrigin::Inferred)
      continue;
    for (const StringRef Name : llvm::split(Result.Target, ';')) {
      std::string Family = Name.str();
      llvm::erase_if(Family, llvm::isDigit);
      StringRef &Best = Lowest.try_emplace(Family, Name).first->second;
      Best = std::min(Best, Name);
    }
  }
  if (Lowest.empty())
    return failure("no file that compiles asks for a version of OpenGL");
  return llvm::join(llvm::make_second_range(Lowest), ";");
}

/// Whether the edited text says what the old one did, and the additions.
static bool isExtension(const ClangTidyOptions &Wanted, StringRef Text) {
  const std::optional<ClangTidyOptions> Read =
      llvm::expectedToOptional(parseConfiguration(Text, ""));
  const auto Print = [](ClangTidyOptions Options) {
    if (Options.Checks)
      llvm::erase_if(*Options.Checks, [](char C) { return llvm::isSpace(C) || C == ','; });
    // Options are printed in the order of a hash table.
    const std::string Printed = configurationAsText(Options);
    const auto Lines = llvm::split(Printed, '\n');
    return std::multiset<std::string>(Lines.begin(), Lines.end());
  };
  return Read && Print(*Read) == Print(Wanted);
}

static bool hasConfigurationAbove(StringRef Folder) {
  while (!(Folder = llvm::sys::path::parent_path(Folder)).empty())
    if (llvm::sys::fs::exists(joined(Folder, ConfigurationName)))
      return true;
  return false;
}

Expected<int> initProject(const Arguments &Given) {
  const Strings &Paths = Given.Files.Paths;
  const bool NamesFolder = Paths.size() == 1 && llvm::sys::fs::is_directory(Paths.front());
  const std::string Folder = realPath(NamesFolder ? Paths.front() : ".");
  const std::string Path = joined(Folder, ConfigurationName);
  const bool Exists = llvm::sys::fs::exists(Path);
  // A new file would hide those above it.
  const char *Inherits = hasConfigurationAbove(Folder) ? "InheritParentConfig: true\n" : "";
  Expected<std::string> Text = Exists ? readFile(Path) : NewConfiguration.str() + Inherits;
  if (!Text)
    return Text.takeError();
  const StringRef Mark = StringRef(*Text).starts_with(Utf8Mark) ? StringRef(Utf8Mark) : "";
  Text->erase(0, Mark.size());
  Expected<ClangTidyOptions> Wanted = parseConfiguration(*Text, Path);
  if (!Wanted)
    return Wanted.takeError();
  if (Error Failed = Configuration::create(Given.Files.Checks, Given.Files.Options).takeError())
    return Failed;

  Strings Added;
  if (!namesOurChecks(Wanted->Checks.value_or(""))) {
    std::string Globs = (Exists || *Inherits ? "" : "-*,") + DefaultChecks.str();
    // What the file turned off stays off.
    const std::string Old = Wanted->Checks.value_or("");
    llvm::SmallVector<StringRef> OldGlobs;
    llvm::SplitString(Old, OldGlobs, ", \t\r\n");
    for (const StringRef Glob : OldGlobs)
      if (Glob.starts_with("-opengl") && !DefaultChecks.ends_with(Glob))
        Globs += "," + Glob.str();
    *Text = withChecks(*Text, Globs);
    Wanted->Checks = Old + Globs;
    Added.push_back("Checks: " + Globs);
  }
  if (!Wanted->HeaderFilterRegex) {
    *Text = withKey(*Text, "HeaderFilterRegex", ".*");
    Wanted->HeaderFilterRegex = ".*";
    Added.emplace_back("HeaderFilterRegex: .*");
  }
  std::string Advice;
  const auto GivenTarget = Given.Files.Options.find(TargetOption.str());
  if (!Wanted->CheckOptions.contains(TargetOption)) {
    Expected<std::string> Target =
        GivenTarget != Given.Files.Options.end() ? GivenTarget->second : inferProjectTarget(Given);
    if (Target) {
      *Text = withCheckOption(*Text, TargetOption, *Target);
      Wanted->CheckOptions[TargetOption] = StringRef(*Target);
      Added.push_back((TargetOption + ": " + *Target).str());
    } else {
      Advice = "The target is unknown: " + llvm::toString(Target.takeError()) +
               "\nTo set it, run for example: opengl-tidy init --target gl-3.3-core\n";
    }
  } else if (GivenTarget != Given.Files.Options.end()) {
    Advice = "It has an opengl.Target, which was kept.\n";
  }
  if (Error Stop = checkInterrupt())
    return Stop;

  const std::string List = "\n  " + llvm::join(Added, "\n  ");
  if (Added.empty()) {
    llvm::errs() << shown(Path) << " is left as it is.\n" << Advice;
    return Clean;
  }
  if (!isExtension(*Wanted, *Text))
    return failure("cannot extend '" + shown(Path) + "' as it is laid out; add this:" + List);
  if (Error Failed = replaceFile(Path, Mark.str() + *Text))
    return Failed;
  llvm::errs() << (Exists ? "Added to " : "Wrote ") << shown(Path) << ":" << List << '\n' << Advice;
  return Clean;
}

} // namespace opengl_tidy::runner
