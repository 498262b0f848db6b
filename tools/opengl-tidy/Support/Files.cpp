// Paths and whole files.

#include "Support/Files.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace opengl_tidy::runner {

std::string joined(StringRef Folder, const Twine &Path) {
  if (path::is_absolute(Path))
    return Path.str();
  llvm::SmallString<256> Result = Folder;
  path::append(Result, Path);
  return std::string(Result);
}

std::string realPath(const Twine &Path) {
  llvm::SmallString<256> Result;
  if (fs::real_path(Path, Result)) {
    Result = joined(currentFolder(), Path);
    path::remove_dots(Result, /*remove_dot_dot=*/true);
  }
  return std::string(Result);
}

const std::string &currentFolder() {
  static const std::string Folder = [] {
    llvm::SmallString<256> Result;
    return fs::real_path(".", Result) ? std::string(".") : std::string(Result);
  }();
  return Folder;
}

bool isWithin(StringRef Path, StringRef Folder) {
  return !Folder.empty() && Path.consume_front(Folder) &&
         (Path.empty() || path::is_separator(Path.front()) || path::is_separator(Folder.back()));
}

std::string relativeTo(StringRef Folder, StringRef Path) {
  if (Path == Folder)
    return ".";
  if (isWithin(Path, Folder))
    Path = Path.drop_front(Folder.size()).drop_while([](char C) { return path::is_separator(C); });
  return path::convert_to_slash(Path);
}

std::vector<std::string> childrenOf(StringRef Folder) {
  std::vector<std::string> Children;
  std::error_code Failed;
  for (fs::directory_iterator Each(Folder, Failed), End; Each != End && !Failed;
       Each.increment(Failed))
    Children.push_back(Each->path());
  llvm::sort(Children);
  return Children;
}

bool isSourceFile(StringRef Path) {
  static constexpr StringRef Endings[] = {".c", ".cc", ".cpp", ".cxx", ".c++", ".m", ".mm"};
  return llvm::is_contained(Endings, path::extension(Path).lower());
}

bool isHeaderFile(StringRef Path) {
  static constexpr StringRef Endings[] = {".h",   ".hh",  ".hpp", ".hxx", ".h++",
                                          ".inl", ".inc", ".ipp", ".tpp", ".tcc"};
  return llvm::is_contained(Endings, path::extension(Path).lower());
}

Expected<std::string> readFile(const Twine &Path) {
  const auto Buffer = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                                  /*RequiresNullTerminator=*/false);
  if (!Buffer)
    return failure("cannot read '" + shown(Path.str()) + "': " + Buffer.getError().message());
  return (*Buffer)->getBuffer().str();
}

Expected<std::string> readText(const Twine &Path) {
  Expected<std::string> Bytes = readFile(Path);
  if (!Bytes)
    return Bytes;
  const ArrayRef<char> Raw(Bytes->data(), Bytes->size());
  if (std::string Text; llvm::hasUTF16ByteOrderMark(Raw) && Raw.size() % 2 == 0 &&
                        llvm::convertUTF16ToUTF8String(Raw, Text))
    return Text;
  StringRef Text = *Bytes;
  Text.consume_front(Utf8Mark);
  return Text.str();
}

std::optional<std::string> tryReadFile(const Twine &Path) {
  return llvm::expectedToOptional(readFile(Path));
}

static std::error_code writeAndClose(int Descriptor, StringRef Contents) {
  llvm::raw_fd_ostream Out(Descriptor, /*shouldClose=*/true);
  Out << Contents;
  Out.close();
  const std::error_code Failed = Out.error();
  Out.clear_error();
  return Failed;
}

static std::error_code overwrite(const Twine &Path, StringRef Contents) {
  int Descriptor = -1;
  if (const std::error_code Failed = fs::openFileForWrite(Path, Descriptor))
    return Failed;
  return writeAndClose(Descriptor, Contents);
}

static Error cannotWrite(const Twine &Path, const Twine &Cause) {
  return failure("cannot write '" + shown(Path.str()) + "': " + Cause);
}

/// Writes a new file beside the path, with the mode and owner of `Old` if there is one.
static Expected<std::string> writeBeside(const Twine &Path, StringRef Contents,
                                         const fs::file_status *Old) {
  // The model of createUniqueFile would give a meaning to any % in the folder's name.
  const std::string Folder = path::parent_path(Path.str()).str();
  llvm::SmallString<32> Name;
  fs::createUniquePath(".opengl-tidy-%%%%%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  const std::string Temporary = joined(Folder, Name);
  int Descriptor = -1;
  std::error_code Failed = fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew);
  if (Failed)
    return cannotWrite(Path, Failed.message());
  if (Old) {
    // Only root may give a file away; anyone else becomes its owner, as with an editor.
    std::ignore = fs::changeFileOwnership(Descriptor, Old->getUser(), Old->getGroup());
    std::ignore = fs::setPermissions(Descriptor, Old->permissions());
  }
  if (Failed = writeAndClose(Descriptor, Contents); !Failed)
    return Temporary;
  std::ignore = fs::remove(Temporary);
  return cannotWrite(Path, Failed.message());
}

static Error moveInto(Expected<std::string> Temporary, const Twine &Path) {
  if (!Temporary)
    return Temporary.takeError();
  const std::error_code Failed = fs::rename(*Temporary, Path);
  if (!Failed)
    return Error::success();
  std::ignore = fs::remove(*Temporary);
  return cannotWrite(Path, Failed.message());
}

Error publishFile(const Twine &Path, StringRef Contents) {
  return moveInto(writeBeside(Path, Contents, nullptr), Path);
}

bool isReadOnly(StringRef Path) {
  // Root can write to anything, but the mode still says what the user wants.
  const llvm::ErrorOr<fs::perms> Mode = fs::getPermissions(Path);
  return Mode && (!(*Mode & fs::all_write) || !fs::can_write(Path));
}

Error replaceFile(StringRef Path, StringRef Contents) {
  const std::string Real = realPath(Path);
  fs::file_status Old;
  if (fs::status(Real, Old))
    return publishFile(Real, Contents);
  if (!fs::is_regular_file(Old))
    return cannotWrite(Path, "it is not a regular file");
  if (isReadOnly(Real))
    return cannotWrite(Path, "it is read-only");
  if (Old.getLinkCount() <= 1)
    return moveInto(writeBeside(Real, Contents, &Old), Real);

  // A rename would part the file from its hard links, so it is overwritten, under a backup.
  Expected<std::string> Before = readFile(Real);
  if (!Before)
    return Before.takeError();
  Expected<std::string> Backup = writeBeside(Real, *Before, &Old);
  if (!Backup)
    return Backup.takeError();
  const std::error_code Failed = overwrite(Real, Contents);
  if (Failed && overwrite(Real, *Before))
    return cannotWrite(Path, Failed.message() + "; its old text is in '" + *Backup + "'");
  std::ignore = fs::remove(*Backup);
  return Failed ? cannotWrite(Path, Failed.message()) : Error::success();
}

Scratch::~Scratch() {
  if (!Path.empty())
    std::ignore = fs::remove_directories(Path);
}

Expected<std::string> Scratch::path() {
  if (Path.empty()) {
    llvm::SmallString<256> Parent;
    path::system_temp_directory(/*erasedOnReboot=*/true, Parent);
    llvm::SmallString<32> Name;
    fs::createUniquePath("opengl-tidy-%%%%%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
    const std::string Wanted = joined(realPath(Parent), Name);
    if (const std::error_code Failed =
            fs::create_directory(Wanted, /*IgnoreExisting=*/false, fs::owner_all))
      return failure("cannot make a temporary folder in '" + Parent + "': " + Failed.message());
    Path = Wanted;
  }
  return Path;
}

} // namespace opengl_tidy::runner
