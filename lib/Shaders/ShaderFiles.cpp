// Finds the file that a program would open at run time.

#include "Shaders/ShaderFiles.h"
#include "Shaders/Glsl/Compiler.h"
#include "clang/Basic/FileManager.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;
namespace path = llvm::sys::path;

namespace opengl_tidy {

constexpr size_t MaxPathLength = 1024;
constexpr unsigned MaxFoldersUp = 4;

static SmallString<256> joinPaths(StringRef Folder, StringRef Path) {
  SmallString<256> Joined(path::is_absolute(Path) ? "" : Folder);
  path::append(Joined, Path);
  path::remove_dots(Joined);
  return Joined;
}

std::string ShaderFiles::folderOf(FileID File) const {
  const OptionalFileEntryRef Entry = SM.getFileEntryRefForID(File);
  SmallString<256> Source(Entry ? Entry->getName() : "");
  SM.getFileManager().makeAbsolutePath(Source);
  path::remove_dots(Source, /*remove_dot_dot=*/true);
  return path::parent_path(Source).str();
}

const std::vector<std::string> &ShaderFiles::folders() {
  if (Folders)
    return *Folders;
  Folders.emplace();
  const std::string Start = folderOf(SM.getMainFileID());
  for (const StringRef Given : ShaderPaths) {
    const size_t Before = Folders->size();
    for (StringRef Above = Start; !Above.empty(); Above = path::parent_path(Above)) {
      const SmallString<256> Folder = joinPaths(Above, Given);
      const auto Status = SM.getFileManager().getVirtualFileSystem().status(Folder);
      if (Status && Status->isDirectory()) {
        Folders->emplace_back(Folder);
        break;
      }
    }
    if (Folders->size() == Before && AbsentFolder.empty())
      AbsentFolder = Given;
  }
  return *Folders;
}

StringRef ShaderFiles::blamedFolder() const {
  return llvm::all_of(Known, [](const auto &Each) { return Each.second.has_value(); })
             ? ""
             : AbsentFolder;
}

std::optional<ShaderFiles::Found> ShaderFiles::open(StringRef Folder, StringRef Path) const {
  FileManager &Files = SM.getFileManager();
  const SmallString<256> Whole = joinPaths(Folder, Path);
  // Reading a pipe or a device may never end.
  const auto Status = Files.getVirtualFileSystem().status(Whole);
  if (!Status || !Status->isRegularFile() || Status->getSize() > glsl::Shader::MaxLength)
    return std::nullopt;
  const OptionalFileEntryRef File = Files.getOptionalFileRef(Whole);
  if (!File)
    return std::nullopt;
  auto Contents = Files.getBufferForFile(*File, /*isVolatile=*/true);
  if (!Contents || (*Contents)->getBufferSize() != static_cast<size_t>(File->getSize()))
    return std::nullopt;
  return Found{*File, std::move(*Contents)};
}

std::optional<ShaderFiles::Found> ShaderFiles::search(StringRef Path, StringRef Near) {
  // A Qt resource usually has the path of its file.
  if (Path.consume_front(":") || Path.consume_front("qrc:"))
    Path = Path.ltrim('/');
  const std::string Source = folderOf(SM.getMainFileID());
  for (const StringRef Folder : {Near, StringRef(Source)})
    if (std::optional<Found> Beside = open(Folder, Path))
      return Beside;
  // A folder of the option may stand for any start of the path.
  for (StringRef End = Path; !End.empty() && !folders().empty(); End = End.split('/').second)
    for (const StringRef Folder : folders())
      if (std::optional<Found> Under = open(Folder, End))
        return Under;
  // A build often copies the shaders of such a folder to where the program runs.
  if (!Path.contains('/'))
    for (const StringRef Folder : {"shaders", "Shaders", "shader", "glsl"})
      if (std::optional<Found> Below = open(joinPaths(Source, Folder), Path))
        return Below;
  // Programs are mostly started in the top folder of their project, or in one just below it.
  while (Path.consume_front("../") || Path.consume_front("./"))
    continue;
  for (unsigned Up = 0; Up <= MaxFoldersUp && !Near.empty() && Path.contains('/'); ++Up) {
    if (std::optional<Found> Above = open(Near, Path))
      return Above;
    if (SM.getFileManager().getVirtualFileSystem().exists(joinPaths(Near, ".git")))
      break;
    Near = path::parent_path(Near);
  }
  return std::nullopt;
}

const ShaderFiles::Found *ShaderFiles::find(StringRef Path, SourceLocation Spelled) {
  if (Path.empty() || Path.size() > MaxPathLength || Path.contains('\n'))
    return nullptr;
  const std::string Near =
      folderOf(Spelled.isValid() ? SM.getFileID(SM.getExpansionLoc(Spelled)) : SM.getMainFileID());
  const auto [Entry, IsNew] = Known.try_emplace(Near + '\n' + Path.str());
  if (IsNew)
    Entry->second = search(path::convert_to_slash(Path, path::Style::windows), Near);
  return Entry->second ? &*Entry->second : nullptr;
}

} // namespace opengl_tidy
