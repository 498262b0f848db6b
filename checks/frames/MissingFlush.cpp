/// A frame that is drawn to the visible buffer and never flushed.
///
/// ## What it finds
///
/// A frame in a window with one buffer, or drawn to `GL_FRONT`, that can end with no `glFlush` or
/// `glFinish` after its last draw. A query such as `glGetError` is no substitute. GLUT makes such a
/// window unless it is given `GLUT_DOUBLE`.
///
/// ## Why it matters
///
/// The driver queues commands, and with no swap nothing sends them. The window stays empty or shows
/// part of the frame. Some drivers happen to flush on a query, so it may look right on yours.
///
/// ## Example
///
/// ```c
/// void run(GLFWwindow *window) {
///   glDrawBuffer(GL_FRONT);
///   while (!glfwWindowShouldClose(window)) {
///     glClear(GL_COLOR_BUFFER_BIT);
///     glfwWaitEvents();
///   }
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void run(GLFWwindow *window) {
///   glDrawBuffer(GL_FRONT);
///   while (!glfwWindowShouldClose(window)) {
///     glClear(GL_COLOR_BUFFER_BIT);
///     glFlush();
///     glfwWaitEvents();
///   }
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The window must be made in the file that draws the frame. A call into another file after the
/// last draw may flush, so it keeps the check silent.

#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Frames/Windows.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class MissingFlush : public GlCheck {
  void checkFile() override {
    Single = windowLacks(model(), WindowBuffer::Back);
    if (!Single && !hasCall(model(), {gl::Cmd::DrawBuffer}))
      return;
    for (const FrameSpan &Span : frameSpans(model()))
      checkFrame(Span);
  }

  static bool mayFlush(const Event &Step) {
    return Step.is(gl::Cmd::Flush) || Step.is(gl::Cmd::Finish) || isSwap(Step) || isForeign(Step) ||
           Step.is(gl::Cmd::ClientWaitSync);
  }

  /// The call that makes a draw go straight to the screen.
  const clang::Expr *causeOf(const Event &Step) {
    const State Now = Step.state();
    if (!(isDraw(Step) || Step.does(gl::Action::Clear) || Step.does(gl::Action::Blit) ||
          Step.does(gl::Action::CallList)) ||
        Now.get(Cell::OpenList).isSet() ||
        (!drawTargetOf(Step).is(0) && Now.get(Cell::DrawFramebuffer).isSet()))
      return nullptr;
    if (Single)
      return Single->Creation;
    const std::optional<GlCall> Selection =
        Now.get(Cell::DrawBuffers, {drawTargetOf(Step)}).setter();
    return Selection && Selection->argument("buf").isOneOf({gl::Front, gl::FrontLeft})
               ? &Selection->site().expr()
               : nullptr;
  }

  void checkFrame(const FrameSpan &Span) {
    Conditions &Paths = model().paths();
    // Going backward: the paths on which nothing flushes from here to the end of the frame.
    Condition Unflushed = Span.Completes;
    const Event *Query = nullptr;
    // In a loop, a flush at the start of one pass ends the frame of the previous one.
    const auto Opening = Span.Events.take_until(
        [](const Event &Step) { return isDraw(Step) || Step.does(gl::Action::Clear); });
    if (Span.Loop && llvm::any_of(Opening, mayFlush))
      return;
    for (const Event &Step : llvm::reverse(Span.Events)) {
      if (!Paths.overlap(Unflushed, Step.when()))
        continue;
      if (mayFlush(Step))
        Unflushed = Paths.both(Unflushed, negate(Step.when()));
      else if (Step.does(gl::Action::Query) || Step.does(gl::Action::ReadPixels))
        Query = &Step;
      else if (const clang::Expr *Cause = causeOf(Step))
        return reportFrame(Step, Query, *Cause);
    }
  }

  void reportFrame(const Event &LastDraw, const Event *Query, const clang::Expr &Cause) {
    const Event &Place = Query ? *Query : LastDraw;
    Finding &Found =
        report(Place.expr()->getBeginLoc(),
               Query ? "this frame has no swap and leaves its flush to a query, so on "
                       "some drivers it never shows; end it with glFlush"
                     : "this frame has no swap and nothing flushes after this call, so "
                       "it may never show; end it with glFlush");
    Found.about(*Place.expr())
        .note(Cause.getBeginLoc(),
              Single ? "the window gets one buffer here" : "the front buffer is selected here");
  }

  std::optional<MissingBuffer> Single;
};

} // namespace

OPENGL_DEFINE_CHECK(MissingFlush)

} // namespace opengl_tidy
