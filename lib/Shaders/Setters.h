// Which calls fit a uniform or an attribute of each GLSL type.

#ifndef OPENGL_TIDY_SHADERS_SETTERS_H
#define OPENGL_TIDY_SHADERS_SETTERS_H

#include "Shaders/Uniforms.h"

namespace opengl_tidy {

bool takes(const glsl::Variable &Uniform, const UniformWrite &Write);
/// The command of the same family as Used that sets the uniform.
std::string fittingCommand(const glsl::Variable &Uniform, llvm::StringRef Used);
/// What the shader reads an attribute as: glVertexAttribIPointer and glVertexArrayAttribIFormat
/// give integers, the forms with L doubles.
llvm::StringRef attributeLetter(const glsl::Variable &Input);

} // namespace opengl_tidy

#endif
