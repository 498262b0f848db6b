// The results of all files, merged into what the user is told.

#ifndef OPENGL_TIDY_RUNNER_REPORT_REPORT_H
#define OPENGL_TIDY_RUNNER_REPORT_REPORT_H

#include "Check/Baseline.h"
#include "Engine/Job.h"
#include <set>

namespace opengl_tidy::runner {

struct FailedFile {
  std::string File;
  /// Follows the file's name.
  std::string Reason;
  std::vector<Diagnostic> Errors;
};

struct Report {
  /// Sorted by place, and each only once.
  std::vector<Diagnostic> Findings;
  std::vector<FailedFile> Failures;
  size_t Analysed = 0;
  size_t FromCache = 0;
  size_t WithPreamble = 0;
  size_t InBaseline = 0;
  /// How many files have each target.
  std::map<std::pair<TargetOrigin, std::string>, size_t> Targets;
  /// The checks that asked for a target that was unknown.
  std::set<std::string> HeldBack;
};

/// The known findings of each job.
class Baselines {
public:
  /// A path that is not empty is used for all jobs, in place of their option.
  static Expected<Baselines> read(ArrayRef<Job> Jobs, StringRef Given);
  /// Null for none.
  const Baseline *of(size_t JobIndex) const {
    return JobIndex < ByJob.size() ? ByJob[JobIndex] : nullptr;
  }

private:
  std::map<std::string, std::unique_ptr<Baseline>> ByPath;
  std::vector<const Baseline *> ByJob;
};

Report mergeResults(ArrayRef<Job> Jobs, ArrayRef<FileResult> Results, const Baselines &Known);

Baseline::Entry baselineEntryOf(const Diagnostic &Found);

} // namespace opengl_tidy::runner

#endif
