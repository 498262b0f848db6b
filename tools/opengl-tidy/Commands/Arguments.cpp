// The command line. llvm::cl would add LLVM's own options, and exits with 1 on a mistake.

#include "Commands/Arguments.h"
#include "Check/Options.h"
#include "Commands/Commands.h"
#include "Support/Process.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Threading.h"

namespace opengl_tidy::runner {
namespace {

struct Subcommand {
  StringRef Name;
  StringRef Help;
  Expected<int> (*Run)(const Arguments &);
};

struct Flag {
  StringRef Short;
  StringRef Long;
  /// Empty for a flag without one.
  StringRef ValueName;
  StringRef Help;
  /// Returns what was expected, if the value is wrong.
  const char *(*Set)(Arguments &, StringRef Value);
};

} // namespace

static Expected<int> printHelp(const Arguments &);

template <auto Member> static const char *setTrue(Arguments &Into, StringRef) {
  Into.*Member = true;
  return nullptr;
}

template <auto Member> static const char *setText(Arguments &Into, StringRef Value) {
  if constexpr (std::is_invocable_v<decltype(Member), Arguments>)
    Into.*Member = Value.str();
  else
    Into.Files.*Member = Value.str();
  return nullptr;
}

template <Expected<int> (*Run)(const Arguments &)>
static const char *setAction(Arguments &Into, StringRef Value) {
  Into.Run = Run;
  Into.Explained = Value;
  return nullptr;
}

static const char *setFailOn(Arguments &Into, StringRef Value) {
  llvm::SmallVector<StringRef> Names;
  llvm::SplitString(Value, Names, ",; ");
  Into.FailOn.clear();
  for (const StringRef Name : Names) {
    if (const std::optional<Kind> Named = kindNamed(Name))
      Into.FailOn.push_back(*Named);
    else if (!Name.equals_insensitive("none"))
      return "bug, portability, speed or modernize, several joined by ',', or none";
  }
  return nullptr;
}

static const char *setFormat(Arguments &Into, StringRef Value) {
  constexpr StringRef Names[] = {"text", "json", "sarif", "github"};
  const auto *Found = llvm::find(Names, Value.lower());
  Into.Output = static_cast<Format>(Found - Names);
  return Found == std::end(Names) ? "text, json, sarif or github" : nullptr;
}

static const char *setColor(Arguments &Into, StringRef Value) {
  Into.UsesColor = Value == "auto" ? std::nullopt : std::optional(Value == "always");
  return llvm::is_contained({"auto", "always", "never"}, Value) ? nullptr : "auto, always or never";
}

static const char *setShard(Arguments &Into, StringRef Value) {
  Selection &Files = Into.Files;
  const auto [Shard, Shards] = Value.split('/');
  Files.GathersFacts = false;
  const bool IsWrong = Shard.getAsInteger(10, Files.Shard) ||
                       Shards.getAsInteger(10, Files.Shards) || Files.Shard < 1 ||
                       Files.Shard > Files.Shards;
  return IsWrong ? "I/N with I from 1 to N, such as 2/3" : nullptr;
}

static const char *setJobs(Arguments &Into, StringRef Value) {
  unsigned &Count = Into.Engine.Processes;
  return Value.getAsInteger(10, Count) || Count < 1 ? "a number from 1 up" : nullptr;
}

static const char *setCacheSize(Arguments &Into, StringRef Value) {
  uint32_t Megabytes = 0;
  if (Value.getAsInteger(10, Megabytes) || Megabytes < 1)
    return "a number of megabytes from 1 up";
  Into.Engine.CacheBytes = static_cast<uint64_t>(Megabytes) << 20;
  return nullptr;
}

static const char *addChecks(Arguments &Into, StringRef Value) {
  Into.Files.Checks += ("," + Value).str();
  return nullptr;
}

static const char *setTarget(Arguments &Into, StringRef Value) {
  Into.Files.Options[TargetOption.str()] = Value;
  return nullptr;
}

/// Serves --no-project-facts too, which has no value.
static const char *setFacts(Arguments &Into, StringRef Value) {
  Into.Files.GathersFacts = false;
  Into.Files.Options[FactsOption.str()] = Value.empty() ? "" : realPath(Value);
  return nullptr;
}

static const char *skipUnbuilt(Arguments &Into, StringRef) {
  Into.Files.SkipsUnbuilt = true;
  return nullptr;
}

/// Serves --no-cache too, which has no value.
static const char *setCacheFolder(Arguments &Into, StringRef Value) {
  Into.Engine.CacheFolder = Value;
  return nullptr;
}

static const char *shareNothing(Arguments &Into, StringRef) {
  Into.Engine.SharesPreambles = false;
  return nullptr;
}

constexpr Subcommand Subcommands[] = {
    {"init", "Write or extend .clang-tidy, with the target if the code tells it", initProject},
    {"requirements", "Tell which versions and extensions the project needs", printRequirements},
};

// clang-format off
constexpr Flag Flags[] = {
  {"-p", "--build-path", "PATH", "compile_commands.json or its folder (default: . or build*)", setText<&Selection::DatabasePath>},
  {"", "--changed-since", "REV", "Only files changed since a git revision, and their includers", setText<&Selection::ChangedSince>},
  {"", "--shard", "I/N", "Only the Ith of N parts of the files", setShard},
  {"", "--skip-unbuilt", "", "Pass over named files that the build does not use", skipUnbuilt},
  {"", "--checks", "GLOBS", "Checks to add, or with '-' to remove, as in clang-tidy", addChecks},
  {"", "--target", "TARGET", "What the program runs on: gl-3.3-core, gles-3.0, ...", setTarget},
  {"", "--fail-on", "KINDS", "Which of bug,portability,speed,modernize fail the run", setFailOn},
  {"", "--fix", "", "Apply the safe fixes, until nothing changes", setTrue<&Arguments::Fixes>},
  {"", "--fix-notes", "", "Apply the suggested fixes too; review them", setTrue<&Arguments::FixesNotes>},
  {"", "--diff", "", "Print the fixes as a patch, and change nothing", setTrue<&Arguments::ShowsDiff>},
  {"", "--baseline", "FILE", "Leave out the findings that the file lists", setText<&Arguments::BaselinePath>},
  {"", "--write-baseline", "FILE", "Write the current findings to the file", setText<&Arguments::NewBaselinePath>},
  {"", "--write-facts", "FILE", "Save the project's facts, for editors and shards", setText<&Arguments::NewFactsPath>},
  {"", "--facts", "FILE", "Read the project's facts instead of gathering them", setFacts},
  {"", "--no-project-facts", "", "Look at each file alone", setFacts},
  {"", "--format", "FORMAT", "text, json, sarif or github", setFormat},
  {"", "--color", "WHEN", "auto, always or never", setColor},
  {"-q", "--quiet", "", "Print no progress and no summary", setTrue<&Arguments::IsQuiet>},
  {"-j", "--jobs", "N", "Files to analyse at once (default: one for each core)", setJobs},
  {"", "--cache-dir", "FOLDER", "Where results are kept (default: the user's cache folder)", setCacheFolder},
  {"", "--cache-size", "MB", "The most that the cache may hold (default: 512)", setCacheSize},
  {"", "--no-cache", "", "Neither read nor write the cache", setCacheFolder},
  {"", "--no-shared-headers", "", "Parse common headers again for each file", shareNothing},
  {"", "--list-checks", "", "List the checks, and mark those that are enabled", setAction<listChecks>},
  {"", "--explain", "CHECK", "Print the manual's page of a check", setAction<explainCheck>},
  {"", "--version", "", "Print the version", setAction<printVersion>},
  {"-h", "--help", "", "Print this text", setAction<printHelp>},
};
// clang-format on

static Expected<int> printHelp(const Arguments &) {
  llvm::raw_ostream &Out = llvm::outs();
  Out << "Finds OpenGL mistakes in C and C++, and rewrites old calls.\n\n"
         "Usage: opengl-tidy [COMMAND] [OPTION...] [PATH...] [-- FLAG...]\n\n"
         "A path is a source file, a header or a folder. With none, the whole build is checked.\n"
         "Flags after -- are the compiler's, in place of compile_commands.json.\n\nCommands:\n";
  for (const Subcommand &Each : Subcommands)
    Out << "  " << llvm::left_justify(Each.Name, 28) << Each.Help << '\n';
  Out << "\nOptions:\n";
  for (const Flag &Each : Flags) {
    const std::string Names =
        ((Each.Short.empty() ? "    " : Each.Short.str() + ", ") + Each.Long + " " + Each.ValueName)
            .str();
    Out << "  " << llvm::left_justify(Names, 28) << Each.Help << '\n';
  }
  Out << R"(
Examples:
  opengl-tidy                                   Check the project in this folder
  opengl-tidy -p out src/render                 Check one folder, with the build in out/
  opengl-tidy main.c -- -Iinclude               Check a file that has no build
  opengl-tidy --target gl-4.5-core --diff       See what --fix would do
  opengl-tidy --write-baseline known.json       Accept today's findings
  opengl-tidy --baseline known.json --changed-since origin/main --format github

Exit status:
  0 if all is clean, 1 if there are findings, 2 after an error or if a file was not analysed.
)";
  return Clean;
}

/// Consumes the flag's name, and any '=' after it. As in clang-tidy, one dash will do.
static const Flag *takeFlag(StringRef &Word, bool &HasValue) {
  const auto [Name, Value] = Word.split('=');
  for (const Flag &Each : Flags) {
    if (Name == Each.Long || Name == Each.Long.drop_front() || Name == Each.Short) {
      HasValue = Word.contains('=');
      Word = Value;
      return &Each;
    }
  }
  for (const Flag &Each : Flags)
    if (!Each.Short.empty() && !Each.ValueName.empty() && Word.consume_front(Each.Short)) {
      HasValue = true;
      return &Each;
    }
  return nullptr;
}

static Error readFlag(StringRef Word, ArrayRef<const char *> &Rest, Arguments &Into) {
  bool HasValue = false;
  const Flag *Found = takeFlag(Word, HasValue);
  if (!Found) {
    Strings Names;
    for (const Flag &Each : Flags)
      Names.push_back(Each.Long.str());
    const std::string Hint = suggestionFor(Word.split('=').first, Names);
    return failure("unknown option '" + Word + "'" +
                   (Hint.empty() ? "; flags for the compiler go after '--'; see --help" : Hint));
  }
  if (Found->ValueName.empty() && HasValue)
    return failure(Found->Long + " takes no value");
  if (!Found->ValueName.empty()) {
    if (!HasValue && !Rest.empty() && !StringRef(Rest.front()).starts_with("--")) {
      Word = Rest.front();
      Rest = Rest.drop_front();
    }
    if (Word.empty())
      return failure(Found->Long + " needs a value: " + Found->ValueName);
  }
  if (const char *Expectation = Found->Set(Into, Word))
    return failure("invalid value '" + Word + "' for " + Found->Long + ": expected " + Expectation);
  return Error::success();
}

static std::string defaultCacheFolder() {
  if (std::optional<std::string> Given = llvm::sys::Process::GetEnv("OPENGL_TIDY_CACHE_DIR"))
    return *Given;
  llvm::SmallString<128> Folder;
  return llvm::sys::path::cache_directory(Folder) ? joined(Folder, "opengl-tidy") : "";
}

static Error rejectConflicts(const Arguments &Given) {
  const bool Edits = Given.Fixes || Given.FixesNotes || Given.ShowsDiff;
  if (Given.ShowsDiff && Given.Output != Format::Text)
    return failure("--diff prints a patch, so it cannot be used with --format");
  if (!Given.NewBaselinePath.empty() && Edits)
    return failure("--write-baseline cannot be used with --fix or --diff; fix first");
  if (!Given.NewBaselinePath.empty() &&
      (!Given.Files.ChangedSince.empty() || Given.Files.Shards > 1))
    return failure("--write-baseline needs all files, so not --changed-since or --shard");
  if (Given.Files.Flags && !Given.Files.DatabasePath.empty())
    return failure(
        "give either -p or flags after '--'; ExtraArgs in .clang-tidy adds to a build's");
  return Error::success();
}

Expected<Arguments> Arguments::parse(ArrayRef<const char *> Words) {
  Arguments Made;
  Made.Engine.Processes = llvm::hardware_concurrency().compute_thread_count();
  Made.Engine.CacheFolder = defaultCacheFolder();
  while (!Words.empty()) {
    const StringRef Word = Words.front();
    Words = Words.drop_front();
    const auto *Named = llvm::find_if(Subcommands, [&](const auto &C) { return C.Name == Word; });
    if (Word == "--") {
      Made.Files.Flags.emplace(Words.begin(), Words.end());
      break;
    }
    if (Word.size() > 1 && Word.starts_with("-")) {
      if (Error Failed = readFlag(Word, Words, Made))
        return Failed;
    } else if (Named != std::end(Subcommands) && !Made.Run && Made.Files.Paths.empty()) {
      Made.Run = Named->Run;
    } else {
      Made.Files.Paths.push_back(Word.str());
    }
  }
  if (Error Failed = rejectConflicts(Made))
    return Failed;
  if (!Made.Run)
    Made.Run = checkProject;
  Made.Engine.ShowsProgress = !Made.IsQuiet && llvm::errs().is_displayed();
  return Made;
}

} // namespace opengl_tidy::runner
