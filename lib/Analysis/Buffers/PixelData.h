// The size and type of the pixels that a transfer is given.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_PIXELDATA_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_PIXELDATA_H

#include "Analysis/Buffers/Data.h"
#include "Analysis/Textures/Pixels.h"
#include "Registry/Formats.h"

namespace opengl_tidy {

/// As dataBehind. A member that another function allocates also has a size, if that is a product of
/// the members that the transfer takes its sides from.
std::optional<Data> pixelsOf(Model &File, const PixelTransfer &Transfer);

/// The C type of each channel, if it cannot be meant to be transferred as Stated; else null.
clang::QualType foreignChannelType(Model &File, const PixelTransfer &Transfer,
                                   const gl::PixelType &Stated);

} // namespace opengl_tidy

#endif
