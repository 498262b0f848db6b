// Finds and reads what tells how a project's files are compiled.

#include "Project/Database.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/StringSaver.h"

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace opengl_tidy::runner {

static Strings wordsOf(StringRef Command) {
  llvm::BumpPtrAllocator Memory;
  llvm::StringSaver Saver(Memory);
  llvm::SmallVector<const char *, 64> Words;
  if (path::is_style_windows(path::Style::native))
    llvm::cl::TokenizeWindowsCommandLineFull(Command, Saver, Words);
  else
    llvm::cl::TokenizeGNUCommandLine(Command, Saver, Words);
  return {Words.begin(), Words.end()};
}

static Expected<BuildCommand> commandOf(const llvm::json::Value &Entry, StringRef Folder) {
  llvm::json::Path::Root Where;
  llvm::json::ObjectMapper Fields(Entry, Where);
  BuildCommand Made;
  std::string Command;
  if (!Fields || !Fields.map("directory", Made.Directory) || !Fields.map("file", Made.Input))
    return failure("needs the strings \"directory\" and \"file\"");
  if (Fields.mapOptional("arguments", Made.Arguments) && Made.Arguments.empty() &&
      Fields.mapOptional("command", Command))
    Made.Arguments = wordsOf(Command);
  if (Made.Arguments.empty())
    return failure("needs a string \"command\" or a list of strings \"arguments\"");

  Made.Output = Entry.getAsObject()->getString("output").value_or("");
  if (const auto Flag = llvm::find(Made.Arguments, "-o"); Made.Arguments.end() - Flag > 1)
    Made.Output = Flag[1];
  Made.Directory = joined(Folder, Made.Directory);
  Made.Input = joined(Made.Directory, Made.Input);
  if (!Made.Output.empty())
    Made.Output = joined(Made.Directory, Made.Output);
  return Made;
}

/// Clang's own reader takes JSON for YAML, and lets a truncated file pass.
static Expected<Database> parseCommands(const std::string &Path, StringRef Text) {
  const auto Reject = [&](const Twine &Cause) {
    return failure("cannot read the compilation database '" + shown(Path) + "': " + Cause);
  };
  Expected<llvm::json::Value> Parsed = llvm::json::parse(Text);
  if (!Parsed)
    return Reject("it is not JSON: " + llvm::toString(Parsed.takeError()));
  if (!Parsed->getAsArray())
    return Reject("it must be a list of commands");
  Database Result{Path, {}, std::nullopt};
  for (const auto &[Index, Entry] : llvm::enumerate(*Parsed->getAsArray())) {
    Expected<BuildCommand> Command = commandOf(Entry, path::parent_path(Path));
    if (!Command)
      return Reject("entry " + Twine(Index + 1) + " " + llvm::toString(Command.takeError()));
    Result.Commands.push_back(std::move(*Command));
  }
  return Result;
}

static std::optional<std::string> databaseIn(StringRef Folder) {
  for (const char *Name : {"compile_commands.json", "compile_flags.txt"})
    if (std::string Path = joined(Folder, Name); fs::exists(Path))
      return Path;
  return std::nullopt;
}

Expected<Database> Database::read(StringRef Given) {
  // The file may be a link, and its relative paths still start where the link is.
  const std::optional<std::string> Path =
      fs::is_directory(Given) ? databaseIn(realPath(Given)) : joined(currentFolder(), Given);
  if (!Path)
    return failure("'" + Given + "' has no compile_commands.json or compile_flags.txt");
  Expected<std::string> Bytes = readText(*Path);
  if (!Bytes)
    return Bytes.takeError();
  if (path::extension(*Path) != ".txt")
    return parseCommands(*Path, *Bytes);

  Strings Flags;
  for (const StringRef Line : llvm::split(*Bytes, '\n'))
    if (!Line.trim().empty())
      Flags.push_back(Line.trim().str());
  Database Result = ofFlags(realPath(path::parent_path(*Path)), Flags);
  Result.Path = *Path;
  return Result;
}

Database Database::ofFlags(StringRef Directory, ArrayRef<std::string> Flags) {
  BuildCommand Fixed{Directory.str(), "", "", {"clang"}};
  llvm::append_range(Fixed.Arguments, Flags);
  return {"", {}, std::move(Fixed)};
}

std::optional<std::string> Database::search(StringRef Folder) {
  for (; !Folder.empty(); Folder = path::parent_path(Folder)) {
    Strings Candidates{Folder.str()};
    Strings Presets;
    for (const std::string &Child : childrenOf(Folder)) {
      const StringRef Name = path::filename(Child);
      if (!Name.starts_with("build") && !Name.starts_with("cmake-build") && Name != "_build")
        continue;
      Candidates.push_back(Child);
      llvm::append_range(Presets, childrenOf(Child));
    }
    for (const std::string &Candidate : llvm::concat<std::string>(Candidates, Presets))
      if (std::optional<std::string> Found = databaseIn(Candidate))
        return Found;
    if (fs::exists(joined(Folder, ".git")))
      break;
  }
  return std::nullopt;
}

std::optional<BuildCommand> Database::guess(StringRef File) const {
  if (Fixed)
    return Fixed;
  const BuildCommand *Best = nullptr;
  std::pair<bool, size_t> BestLikeness;
  for (const BuildCommand &Each : Commands) {
    if (!isSourceFile(Each.Input))
      continue;
    const std::string Other = realPath(Each.Input);
    const bool IsC = path::extension(Other) == ".c";
    const bool SharesLanguage = File.ends_with(".h") || IsC == File.ends_with(".c");
    const size_t Common =
        std::mismatch(File.begin(), File.end(), Other.begin(), Other.end()).first - File.begin();
    if (const std::pair Likeness(SharesLanguage, Common); !Best || Likeness > BestLikeness)
      std::tie(Best, BestLikeness) = std::pair(&Each, Likeness);
  }
  return Best ? std::optional(*Best) : std::nullopt;
}

} // namespace opengl_tidy::runner
