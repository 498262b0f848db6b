// Which calls fit a uniform or an attribute of each GLSL type.

#include "Shaders/Setters.h"

using namespace clang;

namespace opengl_tidy {

using glsl::Base;

bool takes(const glsl::Variable &Uniform, const UniformWrite &Write) {
  if (Uniform.Of == Base::Other || !Uniform.Members.empty())
    return true;
  const bool IsSameBase = Uniform.Of == Base::Bool
                              ? Write.Of != Base::Double
                              : Write.Of == (Uniform.isOpaque() ? Base::Int : Uniform.Of);
  return IsSameBase && Write.Rows == Uniform.Rows && Write.Columns == Uniform.Columns;
}

std::string fittingCommand(const glsl::Variable &Uniform, StringRef Used) {
  std::string Name = Used.starts_with("glProgram") ? "glProgramUniform" : "glUniform";
  if (Uniform.Columns > 1)
    Name += "Matrix" + std::to_string(Uniform.Columns);
  if (Uniform.Columns == 1 || Uniform.Columns != Uniform.Rows)
    Name += (Uniform.Columns > 1 ? "x" : "") + std::to_string(Uniform.Rows);
  if (Uniform.Of == Base::Float || Uniform.Of == Base::Double)
    Name += Uniform.Of == Base::Float ? "f" : "d";
  else
    Name += Uniform.Of == Base::Uint ? "ui" : "i";
  return Uniform.Columns > 1 || Used.contains('v') ? Name + "v" : Name;
}

StringRef attributeLetter(const glsl::Variable &Input) {
  if (Input.Of == Base::Int || Input.Of == Base::Uint)
    return "I";
  return Input.Of == Base::Double ? "L" : "";
}

} // namespace opengl_tidy
