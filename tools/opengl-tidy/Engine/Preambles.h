// Finds the files that start with the same directives, so that those are compiled once.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_PREAMBLES_H
#define OPENGL_TIDY_RUNNER_ENGINE_PREAMBLES_H

#include "Engine/Workspace.h"

namespace opengl_tidy::runner {

/// One of the directives that a file starts with.
struct LeadingLine {
  /// Means the same in any folder.
  std::string Text;
  /// The offset of the next line.
  unsigned End;
};

/// The #include lines and empty #defines before anything else but comments.
std::vector<LeadingLine> leadingLines(const Job &Source, llvm::vfs::FileSystem &Files);

struct PreambleGroup {
  Strings Lines;
  /// Indices of jobs with equal flags, whose files all start with the lines.
  std::vector<size_t> Members;
};

/// What must be equal, beside the lines, for jobs to share a preamble.
std::string preambleFlagsOf(const Job &Each);

/// Each job is in one group at most, and the largest groups come first. A preamble that exists
/// already is worth using for a single job.
std::vector<PreambleGroup>
planPreambles(ArrayRef<Job> Jobs, Workspace &Files,
              llvm::function_ref<bool(const Job &Member, const Strings &Lines)> Exists);

} // namespace opengl_tidy::runner

#endif
