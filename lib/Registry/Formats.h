// What the internal formats, pixel formats and pixel types are.

#ifndef OPENGL_TIDY_REGISTRY_FORMATS_H
#define OPENGL_TIDY_REGISTRY_FORMATS_H

#include "llvm/ADT/ArrayRef.h"
#include <cstdint>
#include <optional>

namespace opengl_tidy::gl {

/// What a pixel holds. Color is normalised or floating-point.
enum class Content : uint8_t { Color, Integer, Depth, Stencil, DepthStencil, Index };

enum class Storage : uint8_t { Unsized, Sized, GenericCompressed, Compressed };

/// How a texture or renderbuffer stores its pixels.
struct InternalFormat {
  uint32_t Value;
  uint32_t Base; ///< GL_RGBA, GL_DEPTH_COMPONENT and so on; for integer formats too.
  Content Holds;
  Storage Kind;

  constexpr bool isSized() const { return Kind == Storage::Sized || Kind == Storage::Compressed; }
  constexpr bool isCompressed() const {
    return Kind == Storage::GenericCompressed || Kind == Storage::Compressed;
  }
  unsigned channels() const;
};

/// The `format` of a pixel transfer.
struct PixelFormat {
  uint32_t Value;
  uint8_t Channels;
  Content Holds;
};

/// The `type` of a pixel transfer.
struct PixelType {
  uint32_t Value;
  uint8_t Bytes;          ///< Of a channel or, if packed, of a pixel. 0 for GL_BITMAP.
  uint8_t PackedChannels; ///< 0 if each channel stands alone.
  bool IsFloat;
};

/// The tables hold the core versions and the widespread extensions, the commonest row first.
llvm::ArrayRef<InternalFormat> internalFormats();
llvm::ArrayRef<PixelFormat> pixelFormats();
llvm::ArrayRef<PixelType> pixelTypes();

const InternalFormat *findInternalFormat(int64_t Value);
const PixelFormat *findPixelFormat(int64_t Value);
const PixelType *findPixelType(int64_t Value);

/// The plain format for transfers to such storage: GL_RG_INTEGER for GL_RG8UI.
uint32_t matchingPixelFormat(const InternalFormat &Internal);

std::optional<unsigned> bytesPerPixel(int64_t Format, int64_t DataType);

} // namespace opengl_tidy::gl

#endif
