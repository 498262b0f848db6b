// Parses files in other processes, so that a crash of Clang costs one file.
//
// The workers are this program again. LLVM has no portable pipes, so they talk through a folder:
// each takes the next item by creating its claim file, and answers with a result file.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_WORKERS_H
#define OPENGL_TIDY_RUNNER_ENGINE_WORKERS_H

#include "Engine/Parser.h"

namespace opengl_tidy::runner {

constexpr llvm::StringLiteral WorkerFlag = "--internal-worker";

struct WorkItem {
  static constexpr size_t None = SIZE_MAX;

  Job Asked;
  /// The item precompiles its lines, with the flags of the job.
  bool IsPreamble = false;
  Strings Lines;
  /// The index of an earlier item.
  size_t SharedPreamble = None;

  template <class F> void fields(F &Each) { Each(Asked, IsPreamble, Lines, SharedPreamble); }
};

struct Batch {
  Task Wanted = Task::Check;
  std::vector<WorkItem> Items;
  Overlay Replaced;

  template <class F> void fields(F &Each) { Each(Wanted, Items, Replaced); }
};

/// Items are known by their index. The path is that of an item's precompiled header.
struct BatchOwner {
  /// Asked first about each preamble, which it may provide.
  llvm::function_ref<std::optional<Outcome>(size_t Index, StringRef Path)> Provide;
  /// Called once for each item, for a preamble before its users. After a crash the outcome has a
  /// failure and no inputs.
  llvm::function_ref<void(size_t Index, Outcome, StringRef Path)> Deliver;
};

Error runBatch(const Batch &Work, unsigned Processes, BatchOwner Owner);

/// The main function of a worker.
int runWorker(StringRef Folder, StringRef Name);

} // namespace opengl_tidy::runner

#endif
