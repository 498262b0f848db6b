// Vertex arrays that are left without the element buffer that was meant for them.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_ELEMENTBUFFERS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_ELEMENTBUFFERS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct MissingElements {
  enum Cause : uint8_t { UnboundInside, BoundOutside, NeverBound };
  Cause Why;
  /// The bind or unbind that is to blame; for NeverBound, the draw.
  const CallSite *Blamed;
  /// Null if no draw is in view.
  const CallSite *Draw;
};

std::vector<MissingElements> missingElements(Model &File);

} // namespace opengl_tidy

#endif
