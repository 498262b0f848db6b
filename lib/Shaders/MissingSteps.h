// Shaders and programs whose building leaves out a step.

#ifndef OPENGL_TIDY_SHADERS_MISSINGSTEPS_H
#define OPENGL_TIDY_SHADERS_MISSINGSTEPS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct MissingStep {
  enum Kind : uint8_t {
    Source,     ///< At compiles a shader that has no text
    Compile,    ///< At links, or asks about, a shader that is not compiled
    Attachment, ///< At links a program that lacks a shader which was made for it
    Stage,      ///< At links two vertex shaders and no fragment shader
    Link,       ///< At uses a program that is not linked
  };
  Kind Is;
  GlCall At;
  /// The glCreateShader or glCreateProgram.
  const clang::Expr *Maker;
};

/// One for each object, at the first call that needs the step.
std::vector<MissingStep> findMissingSteps(Model &File);

} // namespace opengl_tidy

#endif
