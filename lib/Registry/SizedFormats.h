// The sized internal formats that stand for unsized ones.

#ifndef OPENGL_TIDY_REGISTRY_SIZEDFORMATS_H
#define OPENGL_TIDY_REGISTRY_SIZEDFORMATS_H

#include "Registry/Constants.h"
#include <optional>

namespace opengl_tidy::gl {

struct SizedTwin {
  /// Null if no sized format is known to serve.
  const Constant *Format = nullptr;
  /// Whether drivers already store the unsized format in just this way.
  bool IsExact = false;
};

/// For a texture whose pixels have this type, which may be unknown.
SizedTwin sizedTextureFormat(uint32_t Unsized, std::optional<uint32_t> DataType, bool MayBeEs);
SizedTwin sizedRenderbufferFormat(uint32_t Unsized);

/// Whether ES 3 has any sized format in place of this one.
bool hasSizedFormOnEs(uint32_t Unsized);

} // namespace opengl_tidy::gl

#endif
