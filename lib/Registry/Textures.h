// What the texture targets and filters mean, and which textures can share their texels.

#ifndef OPENGL_TIDY_REGISTRY_TEXTURES_H
#define OPENGL_TIDY_REGISTRY_TEXTURES_H

#include "Registry/Constants.h"
#include <optional>

namespace opengl_tidy::gl {

struct TextureShape {
  uint32_t Target;
  /// The number in the name of the glTexStorage* that allocates it.
  uint8_t Dimensions;
  /// How many of width, height and depth halve from level to level. 0 if it has no mipmaps.
  uint8_t Halving;
  /// The targets that a view of it may have.
  llvm::ArrayRef<uint32_t> Views;
};

/// Also for a face of a cube map. Null for a proxy.
const TextureShape *findTextureShape(uint32_t Target);

bool isMipmapFilter(uint32_t Filter);
/// Whether the filter blends texels or levels.
bool isLinearFilter(uint32_t Filter);
bool isRepeatingWrap(uint32_t Mode);

/// The value that a new texture or sampler has. Mind that a rectangle texture differs.
uint32_t defaultTextureParameter(uint32_t Pname);

/// How a sized, uncompressed colour format lays out a texel.
struct TexelLayout {
  unsigned Bits;
  /// The types of pixels that need no conversion.
  llvm::ArrayRef<uint32_t> Types;
};

std::optional<TexelLayout> texelLayout(uint32_t Internal);

/// Whether a view or a copy can never take one internal format for the other.
bool areIncompatibleFormats(uint32_t First, uint32_t Second, bool IsCopy);

} // namespace opengl_tidy::gl

#endif
