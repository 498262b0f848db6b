// Paths and whole files.

#ifndef OPENGL_TIDY_RUNNER_SUPPORT_FILES_H
#define OPENGL_TIDY_RUNNER_SUPPORT_FILES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"
#include <optional>
#include <string>
#include <vector>

namespace opengl_tidy::runner {

using llvm::ArrayRef;
using llvm::Error;
using llvm::Expected;
using llvm::StringRef;
using llvm::Twine;

constexpr llvm::StringLiteral Utf8Mark = "\xEF\xBB\xBF";

inline Error failure(const Twine &Message) { return llvm::createStringError(Message); }

/// The path itself if it is absolute.
std::string joined(StringRef Folder, const Twine &Path);
/// Absolute and free of links, as far as the path exists.
std::string realPath(const Twine &Path);
const std::string &currentFolder();
/// Whether the path is the folder or lies below it.
bool isWithin(StringRef Path, StringRef Folder);
/// With forward slashes. A path outside the folder stays as it is.
std::string relativeTo(StringRef Folder, StringRef Path);
inline std::string shown(StringRef Path) { return relativeTo(currentFolder(), Path); }
/// The sorted paths of what a folder holds.
std::vector<std::string> childrenOf(StringRef Folder);

bool isSourceFile(StringRef Path);
bool isHeaderFile(StringRef Path);

Expected<std::string> readFile(const Twine &Path);
/// As UTF-8 without a byte order mark, even if Windows wrote it as UTF-16.
Expected<std::string> readText(const Twine &Path);
std::optional<std::string> tryReadFile(const Twine &Path);
/// For our own files: readers see all of it or nothing.
Error publishFile(const Twine &Path, StringRef Contents);
/// For the user's files: whole or not at all, keeping mode, owner and links. It may be new.
Error replaceFile(StringRef Path, StringRef Contents);
bool isReadOnly(StringRef Path);

/// A temporary folder that is made on first use and removed with the object.
class Scratch {
public:
  Scratch() = default;
  Scratch(const Scratch &) = delete;
  Scratch &operator=(const Scratch &) = delete;
  ~Scratch();
  Expected<std::string> path();

private:
  std::string Path;
};

} // namespace opengl_tidy::runner

#endif
