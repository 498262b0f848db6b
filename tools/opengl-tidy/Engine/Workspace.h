// The files as an analysis sees them, and the record of which it looked at.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_WORKSPACE_H
#define OPENGL_TIDY_RUNNER_ENGINE_WORKSPACE_H

#include "Engine/Job.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace opengl_tidy::runner {

/// Contents that stand in for those on disk, by real path: fixes that are not yet written.
using Overlay = NamedStrings;

uint64_t hashOf(StringRef Bytes);

enum class Question : uint8_t { Status, Contents, Listing, RealPath };

/// One question put to the file system, with a hash of the answer. A result is current while all
/// its inputs get the same answers. That includes each place where a header was not found.
struct Input {
  Question Asked = Question::Status;
  std::string Path;
  uint64_t Answer = 0;

  template <class F> void fields(F &Each) { Each(Asked, Path, Answer); }
};

/// The disk under an overlay. It asks the disk each question once. Paths are absolute.
class Workspace {
public:
  explicit Workspace(const Overlay &Replaced);

  const llvm::ErrorOr<llvm::vfs::Status> &status(StringRef Path);
  /// Ends in a null byte, and is valid until trim().
  llvm::ErrorOr<StringRef> contents(StringRef Path);
  const llvm::ErrorOr<std::string> &resolve(StringRef Path);
  uint64_t answer(Question Asked, StringRef Path);
  /// Lets go of the contents if they have grown large.
  void trim();

private:
  uint64_t contentsHash(StringRef Path);

  std::map<llvm::sys::fs::UniqueID, StringRef> Replacements;
  llvm::StringMap<llvm::ErrorOr<llvm::vfs::Status>> Statuses;
  llvm::StringMap<llvm::ErrorOr<std::string>> RealPaths;
  llvm::StringMap<std::unique_ptr<llvm::MemoryBuffer>> Buffers;
  llvm::StringMap<uint64_t> Hashes;
  size_t BufferedBytes = 0;
};

/// Clang's view of a workspace, which notes each question.
class Recorder : public llvm::vfs::FileSystem {
public:
  /// What lies in the private folder is ours: it is read from disk and not noted.
  Recorder(Workspace &Files, StringRef Directory, StringRef PrivateFolder)
      : Files(Files), Directory(Directory), PrivateFolder(PrivateFolder) {}

  /// The packed inputs since the last call.
  std::string takeInputs();

  llvm::ErrorOr<llvm::vfs::Status> status(const Twine &Path) override;
  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>> openFileForRead(const Twine &Path) override;
  llvm::vfs::directory_iterator dir_begin(const Twine &Path, std::error_code &Failed) override;
  std::error_code getRealPath(const Twine &Path, llvm::SmallVectorImpl<char> &Output) override;
  llvm::ErrorOr<std::string> getCurrentWorkingDirectory() const override { return Directory; }
  std::error_code setCurrentWorkingDirectory(const Twine &Path) override;

private:
  void note(Question Asked, const std::string &Path);

  Workspace &Files;
  std::string Directory;
  std::string PrivateFolder;
  std::map<std::pair<std::string, Question>, uint64_t> Answers;
};

} // namespace opengl_tidy::runner

#endif
