// What glReadPixels reads from.

#ifndef OPENGL_TIDY_ANALYSIS_TEXTURES_READBACK_H
#define OPENGL_TIDY_ANALYSIS_TEXTURES_READBACK_H

#include "Analysis/Frames/Framebuffers.h"

namespace opengl_tidy {

/// The storage of the colour attachment that is read, if it holds integers and the call does not
/// ask for them, or the reverse.
std::optional<GlCall> misreadStorage(Model &File, Framebuffers &Built, const GlCall &Read,
                                     bool WantsIntegers);

} // namespace opengl_tidy

#endif
