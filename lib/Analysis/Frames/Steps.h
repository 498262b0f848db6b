// What the events of a timeline mean for a frame.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_STEPS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_STEPS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

bool isSwap(const Event &Step);
/// Whether the program's own code, or a renderer's, runs here unseen. It may clear, flush, bind or
/// close anything, unlike the shapes of GLU and GLUT and Qt's wrappers of programs and buffers.
bool isForeign(const Event &Step);
/// Whether a call out of view is declared, or named, as one that ends the program.
bool soundsFatal(const Event &Step);
/// A draw call, or a shape of GLU or GLUT.
bool isDraw(const Event &Step);
bool bindsFramebuffer(const Event &Step);
/// Whether a call clears the buffer of a bit such as GL_DEPTH_BUFFER_BIT. None if unknown.
std::optional<bool> clears(const GlCall &Call, uint32_t Bit);

/// Whether a glColorMask, glDepthMask or glStencilMask turns all writes off.
bool masksAll(const GlCall &Mask);

/// Whether the glFinish at a position is there so that a clock measures the GPU's work.
bool isTimed(llvm::ArrayRef<Event> Events, size_t Position);

/// For the start of a pass: the paths that reach its end and go round. The next event's paths do
/// not tell, as a pass that stands for all others starts afresh.
Condition goesRound(Model &File, const Event &Pass);

/// One pass of a frame loop, or one call of a paint callback.
struct FrameSpan {
  llvm::ArrayRef<Event> Events;
  /// The paths on which another frame can follow.
  Condition Completes;
  /// Null for a callback.
  const clang::Stmt *Loop;
};
std::vector<FrameSpan> frameSpans(Model &File);

} // namespace opengl_tidy

#endif
