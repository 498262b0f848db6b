// Keeps results between runs. Entries are published by renaming and carry a checksum, so runs may
// share a folder, and a damaged entry is only a miss.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_CACHE_H
#define OPENGL_TIDY_RUNNER_ENGINE_CACHE_H

#include "Engine/Workspace.h"
#include "llvm/ADT/StringSet.h"

namespace opengl_tidy::runner {

/// The cache for the length of one pass, during which files are taken not to change.
class Cache {
public:
  Cache(std::string Folder, Workspace &Files) : Folder(std::move(Folder)), Files(Files) {}

  /// For anything that this very program makes.
  static std::string keyOf(StringRef Description);
  std::string keyOf(const Job &Asked, Task Wanted);
  /// The result, if all its inputs are as they were.
  std::optional<FileResult> find(StringRef Key);
  /// Each set of packed inputs is stored once, however many results share it.
  void store(StringRef Key, const FileResult &Result, ArrayRef<std::string> InputSets);
  /// Removes the entries that were used longest ago, if the folder is too large.
  void prune(uint64_t MaxBytes) const;

  /// Whether a set of packed inputs still gets the same answers.
  bool holds(StringRef InputSet);
  std::optional<std::string> get(StringRef Key) const;
  void put(StringRef Key, StringRef Bytes);
  /// Without a checksum, for a reader that has its own.
  void putUnchecked(StringRef Key, StringRef Bytes);
  std::string pathOf(StringRef Key) const;

private:
  bool isCurrent(StringRef SetKey);

  std::string Folder;
  Workspace &Files;
  llvm::StringMap<bool> Verdicts;
  llvm::StringSet<> StoredSets;
  uint64_t WrittenBytes = 0;
};

} // namespace opengl_tidy::runner

#endif
