// Analyses files: from the cache where it can, else in workers, sharing preambles.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_ANALYSER_H
#define OPENGL_TIDY_RUNNER_ENGINE_ANALYSER_H

#include "Engine/Workspace.h"

namespace opengl_tidy::runner {

struct EngineOptions {
  unsigned Processes = 1;
  /// Empty to keep results for this run only.
  std::string CacheFolder;
  uint64_t CacheBytes = 512 << 20;
  bool SharesPreambles = true;
  bool ShowsProgress = false;
};

struct Request {
  Task Wanted = Task::Check;
  /// For the progress line.
  std::string Activity = "Checking";
  /// Options that replace those of each job. Like them, they are part of the cache's key.
  NamedStrings Overrides;
  Overlay Replaced;
};

class Analyser {
public:
  explicit Analyser(EngineOptions Given);

  /// One result for each job, in order. May be called any number of times. A file that fails has
  /// a result that says so; the error is for Ctrl-C and for a machine that cannot run workers.
  Expected<std::vector<FileResult>> analyse(ArrayRef<Job> Jobs, const Request &Asked);

private:
  EngineOptions Chosen;
  Scratch TemporaryCache;
};

} // namespace opengl_tidy::runner

#endif
