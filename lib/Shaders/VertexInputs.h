// Ties the description of a vertex attribute to the inputs of the shaders that read it.

#ifndef OPENGL_TIDY_SHADERS_VERTEXINPUTS_H
#define OPENGL_TIDY_SHADERS_VERTEXINPUTS_H

#include "Shaders/Uniforms.h"

namespace opengl_tidy {

class VertexInputs {
public:
  VertexInputs(Model &File, Programs &Shaders) : File(File), Shaders(Shaders) {}

  /// For glVertexAttribPointer, glVertexAttribFormat and their kin. None unless they are known:
  /// from the look-up of the index, from the draws that use the vertex array, or else because all
  /// the file's vertex shaders are known and none of its draws says otherwise.
  std::vector<Declaration> fedBy(const GlCall &Call);

private:
  struct Draw {
    GlCall Call;
    std::vector<const ShaderText *> Shaders;
  };

  const std::vector<Draw> &draws();
  void addInputsAt(int64_t Location, llvm::ArrayRef<const ShaderText *> In,
                   std::vector<Declaration> &Into);
  std::optional<int64_t> boundLocation(const ShaderText &In, llvm::StringRef Name);

  Model &File;
  Programs &Shaders;
  std::optional<std::vector<Draw>> Draws;
};

} // namespace opengl_tidy

#endif
