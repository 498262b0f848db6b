// The rules of desktop GL, and the table of ES, for combining formats and types.

#include "Registry/FormatCombinations.h"
#include "Registry/Constants.h"
#include "Registry/Sets.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {
namespace {

struct PackedLayout {
  llvm::ArrayRef<uint32_t> Types;
  llvm::ArrayRef<uint32_t> Formats;
};

constexpr PackedLayout PackedLayouts[] = {
    {Of<UnsignedByte3_3_2, UnsignedByte2_3_3Rev, UnsignedShort5_6_5, UnsignedShort5_6_5Rev>,
     Of<Rgb, RgbInteger>},
    {Of<UnsignedInt10F11F11FRev, UnsignedInt5_9_9_9Rev>, Of<Rgb>},
    // GL_RGB is from EXT_texture_type_2_10_10_10_REV.
    {Of<UnsignedInt2_10_10_10Rev>, Of<Rgba, Bgra, AbgrExt, RgbaInteger, BgraInteger, Rgb>},
    {Of<UnsignedShort4_4_4_4, UnsignedShort4_4_4_4Rev, UnsignedShort5_5_5_1,
        UnsignedShort1_5_5_5Rev, UnsignedInt8_8_8_8, UnsignedInt8_8_8_8Rev, UnsignedInt10_10_10_2>,
     Of<Rgba, Bgra, AbgrExt, RgbaInteger, BgraInteger>},
    {Of<UnsignedInt24_8, Float32UnsignedInt24_8Rev>, Of<DepthStencil>},
    {Of<Bitmap>, Of<ColorIndex, StencilIndex>},
};

struct EsUpload {
  uint32_t Internal;
  uint32_t Format;
  llvm::ArrayRef<uint32_t> Types;
};

constexpr auto FloatTypes = Of<Float, HalfFloat, HalfFloatOes>;

constexpr EsUpload EsUploads[] = {
    // ES 3.2.
    {Rgba, Rgba, Of<UnsignedByte, UnsignedShort4_4_4_4, UnsignedShort5_5_5_1>},
    {Rgb, Rgb, Of<UnsignedByte, UnsignedShort5_6_5>},
    {LuminanceAlpha, LuminanceAlpha, Of<UnsignedByte>},
    {Luminance, Luminance, Of<UnsignedByte>},
    {Alpha, Alpha, Of<UnsignedByte>},
    {Rgba8, Rgba, Of<UnsignedByte>},
    {Srgb8Alpha8, Rgba, Of<UnsignedByte>},
    {Rgba8Snorm, Rgba, Of<Byte>},
    {Rgb5A1, Rgba, Of<UnsignedByte, UnsignedShort5_5_5_1, UnsignedInt2_10_10_10Rev>},
    {Rgba4, Rgba, Of<UnsignedByte, UnsignedShort4_4_4_4>},
    {Rgb10A2, Rgba, Of<UnsignedInt2_10_10_10Rev>},
    {Rgba16f, Rgba, Of<HalfFloat, Float>},
    {Rgba32f, Rgba, Of<Float>},
    {Rgb8, Rgb, Of<UnsignedByte>},
    {Srgb8, Rgb, Of<UnsignedByte>},
    {Rgb8Snorm, Rgb, Of<Byte>},
    {Rgb565, Rgb, Of<UnsignedByte, UnsignedShort5_6_5>},
    {R11fG11fB10f, Rgb, Of<UnsignedInt10F11F11FRev, HalfFloat, Float>},
    {Rgb9E5, Rgb, Of<UnsignedInt5_9_9_9Rev, HalfFloat, Float>},
    {Rgb16f, Rgb, Of<HalfFloat, Float>},
    {Rgb32f, Rgb, Of<Float>},
    {Rg8, Rg, Of<UnsignedByte>},
    {Rg8Snorm, Rg, Of<Byte>},
    {Rg16f, Rg, Of<HalfFloat, Float>},
    {Rg32f, Rg, Of<Float>},
    {R8, Red, Of<UnsignedByte>},
    {R8Snorm, Red, Of<Byte>},
    {R16f, Red, Of<HalfFloat, Float>},
    {R32f, Red, Of<Float>},
    {Rgba8ui, RgbaInteger, Of<UnsignedByte>},
    {Rgba8i, RgbaInteger, Of<Byte>},
    {Rgba16ui, RgbaInteger, Of<UnsignedShort>},
    {Rgba16i, RgbaInteger, Of<Short>},
    {Rgba32ui, RgbaInteger, Of<UnsignedInt>},
    {Rgba32i, RgbaInteger, Of<Int>},
    {Rgb8ui, RgbInteger, Of<UnsignedByte>},
    {Rgb8i, RgbInteger, Of<Byte>},
    {Rgb16ui, RgbInteger, Of<UnsignedShort>},
    {Rgb16i, RgbInteger, Of<Short>},
    {Rgb32ui, RgbInteger, Of<UnsignedInt>},
    {Rgb32i, RgbInteger, Of<Int>},
    {Rg8ui, RgInteger, Of<UnsignedByte>},
    {Rg8i, RgInteger, Of<Byte>},
    {Rg16ui, RgInteger, Of<UnsignedShort>},
    {Rg16i, RgInteger, Of<Short>},
    {Rg32ui, RgInteger, Of<UnsignedInt>},
    {Rg32i, RgInteger, Of<Int>},
    {R8ui, RedInteger, Of<UnsignedByte>},
    {R8i, RedInteger, Of<Byte>},
    {R16ui, RedInteger, Of<UnsignedShort>},
    {R16i, RedInteger, Of<Short>},
    {R32ui, RedInteger, Of<UnsignedInt>},
    {R32i, RedInteger, Of<Int>},
    {Rgb10A2ui, RgbaInteger, Of<UnsignedInt2_10_10_10Rev>},
    {DepthComponent16, DepthComponent, Of<UnsignedShort, UnsignedInt>},
    {DepthComponent24, DepthComponent, Of<UnsignedInt>},
    {DepthComponent32f, DepthComponent, Of<Float>},
    {Depth24Stencil8, DepthStencil, Of<UnsignedInt24_8>},
    {Depth32fStencil8, DepthStencil, Of<Float32UnsignedInt24_8Rev>},
    {StencilIndex8, StencilIndex, Of<UnsignedByte>},
    // OES_texture_float, OES_texture_half_float and EXT_texture_rg.
    {Rgba, Rgba, FloatTypes},
    {Rgb, Rgb, FloatTypes},
    {Rg, Rg, Of<UnsignedByte>},
    {Rg, Rg, FloatTypes},
    {Red, Red, Of<UnsignedByte>},
    {Red, Red, FloatTypes},
    {LuminanceAlpha, LuminanceAlpha, FloatTypes},
    {Luminance, Luminance, FloatTypes},
    {Alpha, Alpha, FloatTypes},
    // OES_depth_texture and OES_packed_depth_stencil.
    {DepthComponent, DepthComponent, Of<UnsignedShort, UnsignedInt>},
    {DepthStencil, DepthStencil, Of<UnsignedInt24_8>},
    // EXT_texture_type_2_10_10_10_REV.
    {Rgba, Rgba, Of<UnsignedInt2_10_10_10Rev>},
    {Rgb, Rgb, Of<UnsignedInt2_10_10_10Rev>},
    // OES_required_internalformat.
    {Alpha8, Alpha, Of<UnsignedByte>},
    {Luminance8, Luminance, Of<UnsignedByte>},
    {Luminance8Alpha8, LuminanceAlpha, Of<UnsignedByte>},
    {Luminance4Alpha4, LuminanceAlpha, Of<UnsignedByte>},
    {DepthComponent32, DepthComponent, Of<UnsignedInt>},
    {Rgb10, Rgb, Of<UnsignedInt2_10_10_10Rev>},
    {Rgb8, Rgb, Of<UnsignedInt2_10_10_10Rev>},
    {Rgb565, Rgb, Of<UnsignedInt2_10_10_10Rev>},
    // EXT_texture_norm16.
    {Rgba16, Rgba, Of<UnsignedShort>},
    {Rgb16, Rgb, Of<UnsignedShort>},
    {Rg16, Rg, Of<UnsignedShort>},
    {R16, Red, Of<UnsignedShort>},
    {Rgba16Snorm, Rgba, Of<Short>},
    {Rgb16Snorm, Rgb, Of<Short>},
    {Rg16Snorm, Rg, Of<Short>},
    {R16Snorm, Red, Of<Short>},
    // EXT_texture_format_BGRA8888 and APPLE_texture_format_BGRA8888.
    {Bgra, Bgra, Of<UnsignedByte>},
    {Bgra8Ext, Bgra, Of<UnsignedByte>},
    {Rgba, Bgra, Of<UnsignedByte>},
    {Rgba8, Bgra, Of<UnsignedByte>},
    // EXT_texture_sRGB_R8 and EXT_texture_sRGB_RG8.
    {Sr8Ext, Red, Of<UnsignedByte>},
    {Srg8Ext, Rg, Of<UnsignedByte>},
};

bool hasDepth(Content Holds) { return Holds == Content::Depth || Holds == Content::DepthStencil; }

} // namespace

bool goTogether(const PixelFormat &Format, const PixelType &DataType) {
  for (const PackedLayout &Layout : PackedLayouts)
    if (llvm::is_contained(Layout.Types, DataType.Value))
      return llvm::is_contained(Layout.Formats, Format.Value);
  return Format.Holds != Content::DepthStencil &&
         (Format.Holds != Content::Integer || !DataType.IsFloat);
}

bool goTogether(const InternalFormat &Internal, const PixelFormat &Format) {
  if (hasDepth(Internal.Holds))
    return hasDepth(Format.Holds);
  const Content Given = Format.Holds == Content::Index ? Content::Color : Format.Holds;
  // The specification forbids stencil data for colour storage, but not the reverse.
  return Given == Internal.Holds || (Given == Content::Color && Internal.Holds == Content::Stencil);
}

llvm::SmallVector<uint32_t, 8> typesOnEs3(const InternalFormat &Internal,
                                          const PixelFormat &Format) {
  llvm::SmallVector<uint32_t, 8> Types;
  for (const EsUpload &Upload : EsUploads)
    if (Upload.Internal == Internal.Value && Upload.Format == Format.Value)
      llvm::append_range(Types, Upload.Types);
  return Types;
}

bool isUploadableOnEs3(const InternalFormat &Internal) {
  return llvm::any_of(EsUploads,
                      [&](const EsUpload &Upload) { return Upload.Internal == Internal.Value; });
}

bool goTogetherOnEs2(const InternalFormat &Internal, const PixelFormat &Format) {
  // APPLE_texture_format_BGRA8888 is the exception.
  return Internal.Value == Format.Value || (Internal.Value == Rgba && Format.Value == Bgra);
}

} // namespace opengl_tidy::gl
