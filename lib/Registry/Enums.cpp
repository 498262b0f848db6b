// What the rules on enum parameters mean.

#include "Registry/Enums.h"
#include "Registry/Sets.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {
namespace {

/// Khronos hands out the values of new extensions from this range.
constexpr int64_t FirstExtensionValue = 0x8000;
constexpr int64_t LastExtensionValue = 0x1FFFF;

bool isLeftToExtensions(int64_t Value) {
  if (Value < FirstExtensionValue)
    return false;
  const auto Names = constantsFor(Value);
  if (Names.empty())
    return Value <= LastExtensionValue;
  return !Names.front()->Provided.inAnyVersion();
}

struct VectorPnames {
  unsigned Count;
  llvm::ArrayRef<uint32_t> Pnames;
};

constexpr VectorPnames VectorTable[] = {
    {4, Of<TextureBorderColor, TextureSwizzleRgba, TextureCropRectOes, TextureEnvColor, FogColor,
           Ambient, Diffuse, Specular, Emission, AmbientAndDiffuse, Position, LightModelAmbient,
           ObjectPlane, EyePlane, PatchDefaultOuterLevel>},
    {3, Of<SpotDirection, ColorIndexes, PointDistanceAttenuation>},
    {2, Of<PatchDefaultInnerLevel>},
};

} // namespace

bool EnumRule::lists(int64_t Value) const {
  return !ListsMistakes && llvm::is_contained(Values, Value);
}

bool EnumRule::rejects(int64_t Value) const {
  if (ListsMistakes)
    return llvm::is_contained(Values, Value);
  return !lists(Value) && !isLeftToExtensions(Value);
}

unsigned valueCount(int64_t Pname) {
  for (const VectorPnames &Row : VectorTable)
    if (llvm::is_contained(Row.Pnames, Pname))
      return Row.Count;
  return 1;
}

} // namespace opengl_tidy::gl
