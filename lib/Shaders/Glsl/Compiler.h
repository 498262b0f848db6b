// Compiles a shader, and says what is surely wrong with it.

#ifndef OPENGL_TIDY_SHADERS_GLSL_COMPILER_H
#define OPENGL_TIDY_SHADERS_GLSL_COMPILER_H

#include "Shaders/Glsl/Declarations.h"
#include "Shaders/Glsl/Outline.h"

namespace opengl_tidy::glsl {

struct Error {
  size_t Offset;
  std::string Message;
};

/// How a text reaches the driver.
struct Dialect {
  /// Which language a text without `#version` is in.
  bool IsEs = false;
  /// QOpenGLShader defines the precision qualifiers away on desktop GL.
  bool IsThroughQt = false;
};

class Shader {
public:
  static constexpr size_t MaxLength = 1 << 20;

  Shader(Stage Kind, std::string Source, Dialect In);
  Shader(const Shader &) = delete;
  Shader &operator=(const Shader &) = delete;

  const Stage Kind;
  const std::string Text;
  const Outline Words;
  const bool IsEs;
  const int Version;

  /// The first one: the rest mostly follow from it.
  std::optional<Error> CompileError;
  /// If no other shader of its stage is linked with it.
  std::optional<Error> LinkError;
  /// It compiles, and the members below are complete. With no error either, nothing is known.
  bool IsUnderstood = false;
  bool IsTooComplex = false;
  bool HasMain = false;
  std::vector<Variable> Globals;

  size_t offsetOf(const Variable &Declared) const {
    return Words.declarationOf(Declared.publicName()).value_or(0);
  }
};

} // namespace opengl_tidy::glsl

#endif
