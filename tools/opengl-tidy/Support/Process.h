// This process: its program, its messages and Ctrl-C.

#ifndef OPENGL_TIDY_RUNNER_SUPPORT_PROCESS_H
#define OPENGL_TIDY_RUNNER_SUPPORT_PROCESS_H

#include "Support/Files.h"

namespace opengl_tidy::runner {

enum ExitCode { Clean = 0, HasFindings = 1, Trouble = 2, Interrupted = 130 };

/// From here on Ctrl-C only sets a flag, so that it never falls in the middle of a write.
void startProcess(const char *Argument0);
const std::string &programPath();

bool isInterrupted();
/// An error once the user has pressed Ctrl-C.
Error checkInterrupt();

/// Both write a line to standard error.
void printError(const Twine &Message);
void printWarning(const Twine &Message);

/// "1 file", "2 files".
std::string counted(size_t Number, StringRef Noun);
/// "; did you mean 'X'?" if one of the names is close, else nothing.
std::string suggestionFor(StringRef Wrong, ArrayRef<std::string> Names);

} // namespace opengl_tidy::runner

#endif
