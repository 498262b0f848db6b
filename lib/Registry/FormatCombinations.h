// Which internal formats, pixel formats and pixel types go together.

#ifndef OPENGL_TIDY_REGISTRY_FORMATCOMBINATIONS_H
#define OPENGL_TIDY_REGISTRY_FORMATCOMBINATIONS_H

#include "Registry/Formats.h"
#include "llvm/ADT/SmallVector.h"
#include <cstdint>

namespace opengl_tidy::gl {

/// Whether any API can lay pixels of this format out in this type.
bool goTogether(const PixelFormat &Format, const PixelType &DataType);

/// Whether any API converts pixels of this format to this storage. Desktop GL asks no more.
bool goTogether(const InternalFormat &Internal, const PixelFormat &Format);

/// ES converts next to nothing. These are the types that ES 3 and its extensions accept for an
/// upload in this format to this storage; none if the two do not go together.
llvm::SmallVector<uint32_t, 8> typesOnEs3(const InternalFormat &Internal,
                                          const PixelFormat &Format);

/// Whether ES 3 or one of its extensions can upload to this storage at all.
bool isUploadableOnEs3(const InternalFormat &Internal);

/// ES 2 and WebGL 1 want the same constant for both.
bool goTogetherOnEs2(const InternalFormat &Internal, const PixelFormat &Format);

} // namespace opengl_tidy::gl

#endif
