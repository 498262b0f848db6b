// Finds the files that use a header, by running the preprocessor on them.

#ifndef OPENGL_TIDY_RUNNER_PROJECT_INCLUDERS_H
#define OPENGL_TIDY_RUNNER_PROJECT_INCLUDERS_H

#include "Engine/Analyser.h"

namespace opengl_tidy::runner {

/// For each header that any job includes, the index of one such job.
Expected<std::map<std::string, size_t>> findIncluders(ArrayRef<std::string> Headers,
                                                      ArrayRef<Job> Jobs, Analyser &Engine);

/// Removes the jobs whose findings cannot depend on the changed files.
Error keepAffected(std::vector<Job> &Jobs, ArrayRef<std::string> Changed, Analyser &Engine);

} // namespace opengl_tidy::runner

#endif
