// How much memory a command reads or writes through a pointer.

#include "Registry/ValueCounts.h"
#include "Registry/Constants.h"
#include "Registry/Enums.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {

unsigned pointeeBytes(const Parameter &Pointer) {
  if (Pointer.Of.Pointers != 1)
    return 0;
  constexpr std::pair<llvm::StringLiteral, unsigned> Sizes[] = {
      {"void", 1},    {"GLchar", 1},   {"GLbyte", 1},   {"GLubyte", 1},  {"GLboolean", 1},
      {"GLshort", 2}, {"GLushort", 2}, {"GLint", 4},    {"GLuint", 4},   {"GLenum", 4},
      {"GLsizei", 4}, {"GLfloat", 4},  {"GLdouble", 8}, {"GLuint64", 8}, {"GLint64", 8}};
  for (const auto &[Spelling, Bytes] : Sizes)
    if (Spelling == Pointer.Of.Spelling)
      return Bytes;
  return 0;
}

unsigned valuesTransferred(const Command &Called, uint32_t Pname) {
  constexpr uint32_t Two[] = {DepthRange,         MaxViewportDims,       PointSizeRange,
                              LineWidthRange,     AliasedPointSizeRange, AliasedLineWidthRange,
                              ViewportBoundsRange};
  constexpr uint32_t Three[] = {CurrentNormal, ComputeWorkGroupSize};
  constexpr uint32_t Four[] = {
      Viewport,           ScissorBox,   ColorClearValue,       ColorWritemask,
      BlendColor,         CurrentColor, CurrentRasterPosition, CurrentTextureCoords,
      CurrentVertexAttrib};
  constexpr uint32_t Sixteen[] = {ModelviewMatrix, ProjectionMatrix, TextureMatrix,
                                  TransposeModelviewMatrix, TransposeProjectionMatrix};
  // glClearBufferfv names its buffer where the others have a pname.
  if (Pname == Color)
    return Called.Name.starts_with("glClear") ? 4 : 1;
  const std::pair<llvm::ArrayRef<uint32_t>, unsigned> Rows[] = {
      {Two, 2}, {Three, 3}, {Four, 4}, {Sixteen, 16}};
  for (const auto &[Names, Count] : Rows)
    if (llvm::is_contained(Names, Pname))
      return Count;
  return valueCount(Pname);
}

} // namespace opengl_tidy::gl
