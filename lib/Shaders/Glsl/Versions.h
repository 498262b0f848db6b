// Which versions of GLSL each version of OpenGL has to take.

#ifndef OPENGL_TIDY_SHADERS_GLSL_VERSIONS_H
#define OPENGL_TIDY_SHADERS_GLSL_VERSIONS_H

#include "Registry/Api.h"
#include "Shaders/Glsl/Compiler.h"

namespace opengl_tidy::glsl {

/// False for a number that no GLSL has, which is a compile error.
bool isRealVersion(const Shader &Glsl);
bool takesVersion(gl::ApiVersion Context, const Shader &Glsl);

/// As they are written after `#version`. Empty for a context without shaders.
std::string newestVersion(gl::ApiVersion Context);
std::string versionOf(const Shader &Glsl);

/// "OpenGL 3.3 core"
std::string describe(gl::ApiVersion Context);

} // namespace opengl_tidy::glsl

#endif
