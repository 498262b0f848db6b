// What the texture targets and filters mean, and which textures can share their texels.

#include "Registry/Textures.h"
#include "Registry/Effects.h"
#include "Registry/Formats.h"
#include "Registry/Sets.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {
namespace {

constexpr auto LayeredViews = Of<Texture2D, Texture2DArray, TextureCubeMap, TextureCubeMapArray>;
constexpr auto MultisampleViews = Of<Texture2DMultisample, Texture2DMultisampleArray>;

constexpr TextureShape TextureShapes[] = {
    {Texture2D, 2, 2, Of<Texture2D, Texture2DArray>},
    {TextureCubeMap, 2, 2, LayeredViews},
    {Texture2DArray, 3, 2, LayeredViews},
    {TextureCubeMapArray, 3, 2, LayeredViews},
    {Texture3D, 3, 3, Of<Texture3D>},
    {Texture1D, 1, 1, Of<Texture1D, Texture1DArray>},
    {Texture1DArray, 2, 1, Of<Texture1D, Texture1DArray>},
    {TextureRectangle, 2, 0, Of<TextureRectangle>},
    {Texture2DMultisample, 2, 0, MultisampleViews},
    {Texture2DMultisampleArray, 3, 0, MultisampleViews},
};

struct TexelRow {
  llvm::ArrayRef<uint32_t> Formats;
  /// Of a channel or, if packed, of a texel.
  unsigned Bits;
  llvm::ArrayRef<uint32_t> Types;
  bool IsPacked = false;
};

constexpr TexelRow TexelRows[] = {
    {Of<R8, Rg8, Rgb8, Rgba8, Srgb8, Srgb8Alpha8, R8ui, Rg8ui, Rgb8ui, Rgba8ui>, 8,
     Of<UnsignedByte, UnsignedInt8_8_8_8, UnsignedInt8_8_8_8Rev>},
    {Of<R8Snorm, Rg8Snorm, Rgb8Snorm, Rgba8Snorm, R8i, Rg8i, Rgb8i, Rgba8i>, 8, Of<Byte>},
    {Of<R16, Rg16, Rgb16, Rgba16, R16ui, Rg16ui, Rgb16ui, Rgba16ui>, 16, Of<UnsignedShort>},
    {Of<R16Snorm, Rg16Snorm, Rgb16Snorm, Rgba16Snorm, R16i, Rg16i, Rgb16i, Rgba16i>, 16, Of<Short>},
    {Of<R16f, Rg16f, Rgb16f, Rgba16f>, 16, Of<HalfFloat, HalfFloatOes>},
    {Of<R32f, Rg32f, Rgb32f, Rgba32f>, 32, Of<Float>},
    {Of<R32ui, Rg32ui, Rgb32ui, Rgba32ui>, 32, Of<UnsignedInt>},
    {Of<R32i, Rg32i, Rgb32i, Rgba32i>, 32, Of<Int>},
    {Of<Rgb10A2, Rgb10A2ui>, 32, Of<UnsignedInt2_10_10_10Rev>, true},
    {Of<R11fG11fB10f>, 32, Of<UnsignedInt10F11F11FRev>, true},
    {Of<Rgb9E5>, 32, Of<UnsignedInt5_9_9_9Rev>, true},
};

} // namespace

const TextureShape *findTextureShape(uint32_t Target) {
  const uint32_t Bound = bindingTarget(Target);
  const TextureShape *Found =
      llvm::find_if(TextureShapes, [&](const TextureShape &Each) { return Each.Target == Bound; });
  return Found == std::end(TextureShapes) ? nullptr : Found;
}

bool isMipmapFilter(uint32_t Filter) {
  return Filter >= NearestMipmapNearest && Filter <= LinearMipmapLinear;
}

bool isLinearFilter(uint32_t Filter) {
  return Filter == Linear || (isMipmapFilter(Filter) && Filter != NearestMipmapNearest);
}

bool isRepeatingWrap(uint32_t Mode) { return Mode == Repeat || Mode == MirroredRepeat; }

uint32_t defaultTextureParameter(uint32_t Pname) {
  static constexpr std::pair<uint32_t, uint32_t> Defaults[] = {
      {TextureMinFilter, NearestMipmapLinear},
      {TextureMagFilter, Linear},
      {TextureWrapS, Repeat},
      {TextureWrapT, Repeat},
      {TextureWrapR, Repeat},
      {TextureMaxLevel, 1000}};
  const auto *Found = llvm::find_if(Defaults, [&](const auto &Row) { return Row.first == Pname; });
  return Found == std::end(Defaults) ? 0 : Found->second;
}

std::optional<TexelLayout> texelLayout(uint32_t Internal) {
  for (const TexelRow &Row : TexelRows)
    if (llvm::is_contained(Row.Formats, Internal))
      return TexelLayout{Row.Bits * (Row.IsPacked ? 1 : findInternalFormat(Internal)->channels()),
                         Row.Types};
  return std::nullopt;
}

bool areIncompatibleFormats(uint32_t First, uint32_t Second, bool IsCopy) {
  const InternalFormat *A = findInternalFormat(First);
  const InternalFormat *B = findInternalFormat(Second);
  if (!A || !B || A == B || !A->isSized() || !B->isSized())
    return false;
  if (A->isCompressed() && B->isCompressed())
    return false;
  if (A->isCompressed() || B->isCompressed()) {
    // A copy can take a texel for a block, which has 64 or 128 bits.
    const std::optional<TexelLayout> Plain = texelLayout(A->isCompressed() ? Second : First);
    return !IsCopy || !Plain || (Plain->Bits != 64 && Plain->Bits != 128);
  }
  const std::optional<TexelLayout> Left = texelLayout(First);
  const std::optional<TexelLayout> Right = texelLayout(Second);
  if (Left && Right)
    return Left->Bits != Right->Bits;
  const auto IsColor = [](const InternalFormat *Format) {
    return Format->Holds == Content::Color || Format->Holds == Content::Integer;
  };
  return !IsColor(A) || !IsColor(B);
}

} // namespace opengl_tidy::gl
