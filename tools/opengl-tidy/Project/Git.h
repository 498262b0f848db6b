// What the runner asks of git.

#ifndef OPENGL_TIDY_RUNNER_PROJECT_GIT_H
#define OPENGL_TIDY_RUNNER_PROJECT_GIT_H

#include "Engine/Job.h"

namespace opengl_tidy::runner {

/// The top of the work tree that a path is in, or nothing.
std::string workTreeOf(StringRef Path);

/// The real paths of the files that are new, or differ from where HEAD parted from the revision.
Expected<Strings> filesChangedSince(StringRef WorkTree, StringRef Revision);

} // namespace opengl_tidy::runner

#endif
