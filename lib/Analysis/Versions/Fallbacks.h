// Code that is there only for drivers which lack something newer.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_FALLBACKS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_FALLBACKS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// Whether tests keep the call from running on the newest drivers.
bool servesOldDrivers(Model &File, const GlCall &Call);
/// Whether that holds wherever the program makes the call.
bool servesOldDrivers(Model &File, const CallSite &Site);

} // namespace opengl_tidy

#endif
