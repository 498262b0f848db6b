// The sized internal formats that stand for unsized ones, as measured on Mesa.

#include "Registry/SizedFormats.h"
#include "Registry/Sets.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {
namespace {

enum class Match : uint8_t { Exact, ExactOnDesktop, Likely };

struct SizedRow {
  llvm::ArrayRef<uint32_t> Unsized;
  llvm::ArrayRef<uint32_t> Types;
  uint32_t Sized;
  Match Is;
};

constexpr auto ByteTypes = Of<UnsignedByte, UnsignedInt8_8_8_8, UnsignedInt8_8_8_8Rev>;

/// The first row of an unsized format is also the guess for other types.
constexpr SizedRow SizedRows[] = {
    {Of<Rgba, 4>, ByteTypes, Rgba8, Match::Exact},
    {Of<Rgb, 3>, ByteTypes, Rgb8, Match::Exact},
    {Of<Rg>, ByteTypes, Rg8, Match::Exact},
    {Of<Red>, ByteTypes, R8, Match::Exact},
    {Of<Luminance, 1>, ByteTypes, Luminance8, Match::ExactOnDesktop},
    {Of<LuminanceAlpha, 2>, ByteTypes, Luminance8Alpha8, Match::ExactOnDesktop},
    {Of<Alpha>, ByteTypes, Alpha8, Match::ExactOnDesktop},
    {Of<Intensity>, ByteTypes, Intensity8, Match::Likely},
    {Of<Srgb>, ByteTypes, Srgb8, Match::ExactOnDesktop},
    {Of<SrgbAlpha>, ByteTypes, Srgb8Alpha8, Match::Exact},
    {Of<Sluminance>, ByteTypes, Sluminance8, Match::Likely},
    {Of<SluminanceAlpha>, ByteTypes, Sluminance8Alpha8, Match::Likely},
    {Of<DepthComponent>, Of<UnsignedInt>, DepthComponent24, Match::Likely},
    {Of<DepthComponent>, Of<UnsignedShort>, DepthComponent16, Match::Exact},
    {Of<DepthStencil>, Of<UnsignedInt24_8>, Depth24Stencil8, Match::Exact},
    {Of<StencilIndex>, ByteTypes, StencilIndex8, Match::Likely},

    {Of<Rgb>, Of<UnsignedShort5_6_5>, Rgb565, Match::Exact},
    {Of<Rgba>, Of<UnsignedShort4_4_4_4>, Rgba4, Match::Exact},
    {Of<Rgba>, Of<UnsignedShort5_5_5_1>, Rgb5A1, Match::Exact},
    {Of<Rgba>, Of<UnsignedInt2_10_10_10Rev>, Rgb10A2, Match::Exact},

    {Of<Rgba, 4>, Of<UnsignedShort>, Rgba16, Match::Likely},
    {Of<Rgb, 3>, Of<UnsignedShort>, Rgb16, Match::Likely},
    {Of<Rg>, Of<UnsignedShort>, Rg16, Match::Likely},
    {Of<Red>, Of<UnsignedShort>, R16, Match::Likely},
    {Of<Luminance, 1>, Of<UnsignedShort>, Luminance16, Match::Likely},
    {Of<LuminanceAlpha, 2>, Of<UnsignedShort>, Luminance16Alpha16, Match::Likely},
    {Of<Alpha>, Of<UnsignedShort>, Alpha16, Match::Likely},
};

const SizedRow *firstRowOf(uint32_t Unsized) {
  const SizedRow *Row = llvm::find_if(
      SizedRows, [&](const SizedRow &Each) { return llvm::is_contained(Each.Unsized, Unsized); });
  return Row == std::end(SizedRows) ? nullptr : Row;
}

} // namespace

SizedTwin sizedTextureFormat(uint32_t Unsized, std::optional<uint32_t> DataType, bool MayBeEs) {
  for (const SizedRow &Row : SizedRows)
    if (DataType && llvm::is_contained(Row.Unsized, Unsized) &&
        llvm::is_contained(Row.Types, *DataType))
      return {constantFor(Row.Sized),
              Row.Is == Match::Exact || (Row.Is == Match::ExactOnDesktop && !MayBeEs)};
  // ES refuses a sized format that does not fit the type. Floats may be meant to keep their range.
  const SizedRow *Usual = firstRowOf(Unsized);
  const bool IsFloatColor =
      (DataType == Float || DataType == HalfFloat) && Unsized != DepthComponent;
  return {Usual && !MayBeEs && !IsFloatColor ? constantFor(Usual->Sized) : nullptr};
}

SizedTwin sizedRenderbufferFormat(uint32_t Unsized) {
  const SizedRow *Usual = firstRowOf(Unsized);
  return {Usual ? constantFor(Usual->Sized) : nullptr,
          llvm::is_contained({Rgb, Rgba, DepthComponent, DepthStencil}, Unsized)};
}

bool hasSizedFormOnEs(uint32_t Unsized) {
  return !llvm::is_contained({Luminance, LuminanceAlpha, Alpha, Bgra}, Unsized);
}

} // namespace opengl_tidy::gl
