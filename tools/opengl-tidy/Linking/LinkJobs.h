// Chooses the files of a program that are analysed together, and makes the job that does it.

#ifndef OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_LINKJOBS_H
#define OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_LINKJOBS_H

#include "Linking/Programs.h"

namespace opengl_tidy::runner {

/// Indices of jobs.
using Group = std::vector<size_t>;

class LinkJobs {
public:
  LinkJobs(ArrayRef<Job> Jobs, ArrayRef<std::optional<FileFacts>> Facts, const Programs &Known)
      : Jobs(Jobs), Facts(Facts), Known(Known) {}

  struct Plan {
    /// The files that lead to a swap. Together they show what the others run on every frame.
    std::vector<Group> FrameLoops;
    /// The files that lead to OpenGL, in groups small enough to be parsed again after each edit.
    std::vector<Group> Groups;
  };
  Plan planFor(const Program &Whole) const;
  /// Whether some of the files use others, without which there is nothing to learn.
  bool isConnected(const Group &Files) const;
  Job jobFor(const Group &Given, const Program &Whole) const;

private:
  std::vector<Group> split(const Group &Files) const;
  void addHelpers(Group &Files, const llvm::DenseSet<size_t> &Candidates) const;
  void addAbsence(const Group &Files, const Program &Whole, Knowledge &Into) const;

  ArrayRef<Job> Jobs;
  ArrayRef<std::optional<FileFacts>> Facts;
  const Programs &Known;
};

} // namespace opengl_tidy::runner

#endif
