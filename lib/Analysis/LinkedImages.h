// Finds the images whose internal formats must stay equal to each other.

#ifndef OPENGL_TIDY_ANALYSIS_LINKEDIMAGES_H
#define OPENGL_TIDY_ANALYSIS_LINKEDIMAGES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// A call that allocates an image, and one value of its internal format, which may be unknown.
struct ImageFormat {
  const GlCall *Call;
  Value Internal;
};

/// Images are linked if they may have the same format and be levels or faces of one texture, or
/// the sides of an image copy, or if one written constant gives both their format.
std::vector<std::vector<ImageFormat>> linkedImages(Model &File, llvm::ArrayRef<ImageFormat> Images);

} // namespace opengl_tidy

#endif
