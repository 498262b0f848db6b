// Tells a deliberate bind of 0 from a name that happens to be 0.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_UNBINDS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_UNBINDS_H

#include "Analysis/GlCall.h"

namespace opengl_tidy {

/// Whether a bind is given a 0 that is written at the call, or at that of a helper. A variable that
/// holds 0 is a saved binding, or the result of a failure.
bool isUnbind(const GlCall &Bind);

} // namespace opengl_tidy

#endif
