// What Qt's classes around GL objects do to the state, as their bodies are not in view.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_QTWRAPPERS_H
#define OPENGL_TIDY_ANALYSIS_STATE_QTWRAPPERS_H

#include "Analysis/State/Summary.h"

namespace opengl_tidy {

struct QtWrapperCall {
  Summary Effect;
  /// The others only keep settings, or wait for their context.
  bool NeedsContext;
};

/// None for a function of any other class.
std::optional<QtWrapperCall> qtWrapperCallOf(const clang::ValueDecl *Callee);

} // namespace opengl_tidy

#endif
