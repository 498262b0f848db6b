// Vertex arrays that are enabled and not described, or the reverse.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_LONEARRAYS_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_LONEARRAYS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// The calls that enable an array for which nothing gives a pointer, and those that give the
/// pointer of an array which the function turns off after its draw but never on.
///
/// The array's other half may stand anywhere in the file, unless that is in another function which
/// sets up for a draw of its own.
std::vector<GlCall> findLoneArrays(Model &File);

} // namespace opengl_tidy

#endif
