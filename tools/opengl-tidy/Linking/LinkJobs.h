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

  /// The files that lead to OpenGL, in groups small enough to be parsed again after each edit.
  std::vector<Group> groupsOf(const Program &Whole) const;
  /// Whether some of the files use others, without which there is nothing to learn.
  bool isConnected(const Group &Files) const;
  Job jobFor(const Group &Given, const Program &Whole) const;

private:
  void addAbsence(const Group &Files, const Program &Whole, Knowledge &Into) const;

  ArrayRef<Job> Jobs;
  ArrayRef<std::optional<FileFacts>> Facts;
  const Programs &Known;
};

} // namespace opengl_tidy::runner

#endif
