// Turns the commands of a build, often written for GCC, into commands that only parse.

#ifndef OPENGL_TIDY_RUNNER_PROJECT_FLAGS_H
#define OPENGL_TIDY_RUNNER_PROJECT_FLAGS_H

#include "Project/Database.h"

namespace opengl_tidy::runner {

class FlagTranslator {
public:
  explicit FlagTranslator(ArrayRef<BuildCommand> All);

  /// The compiler and the flags that bear on parsing, without input and output.
  Strings translate(const BuildCommand &Command) const;

private:
  std::string headerFor(const BuildCommand &User, StringRef Included) const;

  /// The commands that precompile a header.
  std::vector<BuildCommand> Precompilers;
};

/// Whether the command compiles C, C++ or Objective-C into an object.
bool compilesSource(const BuildCommand &Command);

} // namespace opengl_tidy::runner

#endif
