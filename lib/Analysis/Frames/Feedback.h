// Draws that sample the texture that they draw into.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_FEEDBACK_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_FEEDBACK_H

#include "Analysis/Frames/Framebuffers.h"

namespace opengl_tidy {

struct Feedback {
  const Event *Draw;
  GlCall Bind;
  GlCall Attach;
};

/// A texture that merely stays bound may never be sampled. So only a bind whose first use is the
/// draw counts.
std::vector<Feedback> findFeedback(Model &File, Framebuffers &Known);

} // namespace opengl_tidy

#endif
