// Adds to the text of a .clang-tidy without touching what is there, comments included.

#ifndef OPENGL_TIDY_RUNNER_COMMANDS_YAMLEDITOR_H
#define OPENGL_TIDY_RUNNER_COMMANDS_YAMLEDITOR_H

#include "Support/Files.h"

namespace opengl_tidy::runner {

/// The text must be valid. Each returns it with one insertion.
std::string withKey(StringRef Text, StringRef Key, StringRef Value);
/// At the end of the list of checks, where they outrank what is there.
std::string withChecks(StringRef Text, StringRef Globs);
std::string withCheckOption(StringRef Text, StringRef Name, StringRef Value);

} // namespace opengl_tidy::runner

#endif
