// Hints about a context that are given when they have no effect.

#ifndef OPENGL_TIDY_ANALYSIS_CONTEXTS_HINTS_H
#define OPENGL_TIDY_ANALYSIS_CONTEXTS_HINTS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// The first of a row of such hints.
struct LostHint {
  const Event *Hint;
  /// The start of the library, which resets it, or the creation that it comes too late for.
  const Event *Other;
  bool IsLate;
};

std::vector<LostHint> lostHints(Model &File);

} // namespace opengl_tidy

#endif
