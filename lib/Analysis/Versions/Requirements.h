// What a file needs of a context, whatever its target.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_REQUIREMENTS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_REQUIREMENTS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// What one use of a command or constant means for one question.
struct Requirement {
  enum Topic : uint8_t { Desktop, Core, Es, Web, Guarded, Unguarded };
  Topic About;
  llvm::StringRef Name;
  /// For an API, the version that the use needs, or nothing if no version has it. Else an
  /// extension.
  std::string Needs;
  clang::SourceLocation Where;
};

/// Leaves out what even the oldest version has: OpenGL 1.1, core 3.2, ES 2.0 and WebGL 1.
std::vector<Requirement> requirementsOf(Model &File);

} // namespace opengl_tidy

#endif
