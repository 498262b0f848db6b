// Finds the file that a program would open at run time.

#ifndef OPENGL_TIDY_SHADERS_SHADERFILES_H
#define OPENGL_TIDY_SHADERS_SHADERFILES_H

#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringMap.h"

namespace opengl_tidy {

/// Every look goes through the file manager, which is how the runner's cache learns of it.
class ShaderFiles {
public:
  struct Found {
    clang::FileEntryRef File;
    std::unique_ptr<llvm::MemoryBuffer> Contents;
  };

  ShaderFiles(const clang::SourceManager &SM, llvm::ArrayRef<std::string> ShaderPaths)
      : SM(SM), ShaderPaths(ShaderPaths) {}

  /// Beside the file that spells the path and the source file, then in each folder of the option,
  /// then in the folders below and above. Null if it is nowhere.
  const Found *find(llvm::StringRef Path, clang::SourceLocation Spelled);

  /// If a file was not found: a folder of the option that is nowhere either. Else empty.
  llvm::StringRef blamedFolder() const;

private:
  std::optional<Found> search(llvm::StringRef Path, llvm::StringRef Near);
  std::optional<Found> open(llvm::StringRef Folder, llvm::StringRef Path) const;
  std::string folderOf(clang::FileID File) const;
  const std::vector<std::string> &folders();

  const clang::SourceManager &SM;
  llvm::ArrayRef<std::string> ShaderPaths;
  std::optional<std::vector<std::string>> Folders;
  llvm::StringRef AbsentFolder;
  llvm::StringMap<std::optional<Found>> Known;
};

} // namespace opengl_tidy

#endif
