// Runs Khronos's reference compiler on one shader.

#ifndef OPENGL_TIDY_SHADERS_GLSLANG_GLSLANG_H
#define OPENGL_TIDY_SHADERS_GLSLANG_GLSLANG_H

#include "Shaders/Glsl/Declarations.h"

namespace opengl_tidy::glsl {

struct Request {
  Stage Kind = Stage::Vertex;
  std::string Text;
  /// Takes effect after `#version`, and counts no lines.
  std::string Preamble;
  /// Which language a text without `#version` is in.
  bool IsEs = false;
};

struct Reply {
  std::string CompileLog;
  /// Of linking the shader as the only one of its stage.
  std::string LinkLog;
  bool HasMain = false;
  std::vector<Variable> Globals;
};

/// Empty if glslang crashes, or takes too much time or memory. Any thread may call this.
std::optional<Reply> runGlslang(const Request &Asked);

} // namespace opengl_tidy::glsl

#endif
