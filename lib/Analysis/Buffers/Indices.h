// The indices that a draw reads.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_INDICES_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_INDICES_H

#include "Analysis/Buffers/Buffers.h"

namespace opengl_tidy {

/// For indices that are written out in the file, and neither restart a strip nor get a base added.
std::optional<int64_t> highestIndex(Model &File, Buffers &Known, const GlCall &Draw);

/// Whether a count is that of the faces in a container, each of which holds several indices.
bool countsFaces(Model &File, const GlCall &Draw, const Data &Held, int64_t IndexBytes);

} // namespace opengl_tidy

#endif
