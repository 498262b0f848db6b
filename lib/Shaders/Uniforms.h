// Ties the names and locations in the code to the declarations in the GLSL.

#ifndef OPENGL_TIDY_SHADERS_UNIFORMS_H
#define OPENGL_TIDY_SHADERS_UNIFORMS_H

#include "Shaders/Programs.h"

namespace opengl_tidy {

enum class Resource : uint8_t { Uniform, Attribute, UniformBlock, StorageBlock };

/// A call that names something in a program.
struct NameQuery {
  const Visit *At;
  Resource Sought;
  Choices Program;
  Choices Name;
  /// glBindAttribLocation, which may be given names that the program does not have.
  bool IsBinding = false;
};

std::optional<NameQuery> nameQueryOf(const Visit &At, Programs &Shaders);
/// The call that a location came out of.
std::optional<NameQuery> nameQueryOf(const Term *Location, Programs &Shaders);

/// The globals of a shader among which a name is looked for.
std::vector<const glsl::Variable *> resourcesOf(const glsl::Shader &In, Resource Kind);

/// A uniform or a vertex input, and the shader that declares it.
struct Declaration {
  const ShaderText *In;
  const glsl::Variable *Global;
  glsl::Slot Part;
};

/// Adds all that the query may find. Returns false if its name or its program is not known.
bool addDeclarations(const NameQuery &Query, Programs &Shaders, std::vector<Declaration> &Into);

/// What a glUniform* call or Qt's setUniformValue writes.
struct UniformWrite {
  const Visit *At;
  /// "glUniform3fv"
  llvm::StringRef Command;
  glsl::Base Of;
  int Rows;
  int Columns;
  /// Absent for a Qt call that has the name itself.
  Value Location;
  Value Count;
  Value Program;
};

std::optional<UniformWrite> uniformWriteOf(const GlCall &Call);
std::optional<UniformWrite> uniformWriteOf(const Event &Step);

/// Every uniform that the call may set; none unless all are known.
std::vector<Declaration> uniformsSetBy(const UniformWrite &Write, Programs &Shaders);
/// The uniforms that a layout qualifier puts at a location.
std::vector<Declaration> uniformsAt(int64_t Location, llvm::ArrayRef<const ShaderText *> In);

} // namespace opengl_tidy

#endif
