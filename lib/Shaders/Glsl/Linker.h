// Matches the stages of a program, which glslang's linker does only in part.

#ifndef OPENGL_TIDY_SHADERS_GLSL_LINKER_H
#define OPENGL_TIDY_SHADERS_GLSL_LINKER_H

#include "Shaders/Glsl/Compiler.h"

namespace opengl_tidy::glsl {

struct LinkError {
  const Shader *In;
  size_t Offset;
  std::string Message;
  std::string Advice;
  /// The other side of a mismatch, if there is one.
  const Shader *Other = nullptr;
  size_t OtherOffset = 0;
};

/// Takes all the shaders of a program, each of them understood.
std::vector<LinkError> link(llvm::ArrayRef<const Shader *> Shaders);

} // namespace opengl_tidy::glsl

#endif
