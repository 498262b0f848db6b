// Buffers that a function maps for its own use and leaves mapped.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_OPENMAPS_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_OPENMAPS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// Only maps without GL_MAP_PERSISTENT_BIT whose pointer stays in a local variable, in a file where
/// no function looks like a partner that unmaps.
std::vector<const CallSite *> findOpenMaps(Model &File);

} // namespace opengl_tidy

#endif
