// Decides which files a run analyses, and with which flags and configuration.

#ifndef OPENGL_TIDY_RUNNER_PROJECT_PROJECT_H
#define OPENGL_TIDY_RUNNER_PROJECT_PROJECT_H

#include "Engine/Analyser.h"

namespace opengl_tidy::runner {

struct Selection {
  std::string DatabasePath;
  /// What followed `--`.
  std::optional<Strings> Flags;
  Strings Paths;
  std::string Checks;
  NamedStrings Options;
  std::string ChangedSince;
  /// From 1.
  unsigned Shard = 1;
  unsigned Shards = 1;
  bool SkipsUnbuilt = false;
  /// Whether facts are gathered from the whole database.
  bool GathersFacts = true;
};

struct Project {
  static Expected<Project> load(const Selection &Asked, Analyser &Engine);

  /// What paths in baselines and for code scanning start from: the work tree, if there is one.
  std::string Root;
  /// Empty if there is none.
  std::string DatabasePath;
  /// Every job that the database holds, not yet configured.
  std::vector<Job> Built;
  /// Those that were asked for, sorted by file.
  std::vector<Job> Jobs;
  /// The others, if facts are gathered.
  std::vector<Job> Context;
};

} // namespace opengl_tidy::runner

#endif
