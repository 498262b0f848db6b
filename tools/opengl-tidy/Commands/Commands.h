// What the program can do. Each returns the exit code.

#ifndef OPENGL_TIDY_RUNNER_COMMANDS_COMMANDS_H
#define OPENGL_TIDY_RUNNER_COMMANDS_COMMANDS_H

#include "Commands/Arguments.h"

namespace opengl_tidy::runner {

Expected<int> checkProject(const Arguments &Given);
Expected<int> initProject(const Arguments &Given);
Expected<int> printRequirements(const Arguments &Given);
Expected<int> listChecks(const Arguments &Given);
Expected<int> explainCheck(const Arguments &Given);
Expected<int> printVersion(const Arguments &Given);

} // namespace opengl_tidy::runner

#endif
