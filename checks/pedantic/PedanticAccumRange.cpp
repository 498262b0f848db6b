/// Accumulation weights that overflow the buffer, or use little of it.
///
/// ## What it finds
///
/// Weights of `GL_LOAD` and `GL_ACCUM` that add up to more than 1, or to less than a half, between
/// a load or clear of the accumulation buffer and `GL_RETURN`. Filters with negative weights are
/// not reported.
///
/// ## Why it matters
///
/// The buffer holds values up to 1, and anything above is undefined: bright parts clip or wrap.
/// Small weights throw away bits, which scaling on return cannot bring back.
///
/// ## Example
///
/// ```c
/// void draw_sample(int index);
///
/// void draw_smooth(void) {
///   glClear(GL_ACCUM_BUFFER_BIT);
///   for (int i = 0; i < 4; ++i) {
///     draw_sample(i);
///     glAccum(GL_ACCUM, 1.0f);
///   }
///   glAccum(GL_RETURN, 0.25f);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void draw_sample(int index);
///
/// void draw_smooth(void) {
///   glClear(GL_ACCUM_BUFFER_BIT);
///   for (int i = 0; i < 4; ++i) {
///     draw_sample(i);
///     glAccum(GL_ACCUM, 0.25f);
///   }
///   glAccum(GL_RETURN, 1.0f);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The weights and the number of passes must be known, and the passes at most 48. Code out of view
/// is taken to leave the accumulation buffer alone.

#include "Analysis/Timeline.h"
#include "Check/GlCheck.h"
#include "llvm/Support/FormatVariadic.h"

namespace opengl_tidy {
namespace {

class PedanticAccumRange : public GlCheck {
  void checkFile() override {
    if (hasCall(model(), {gl::Cmd::Accum}))
      for (const Timeline &Run : model().timelines())
        checkRun(Run);
  }

  void checkRun(const Timeline &Run) {
    // The first and last calls of a sum that is known; null if there is none.
    const Event *Start = nullptr;
    const Event *Last = nullptr;
    double Sum = 0;
    for (const Event &Each : Run.Events) {
      const bool Clears = Each.is(gl::Cmd::Clear) &&
                          (Each.argument(0).constant().value_or(0) & gl::AccumBufferBit) != 0;
      if (!Clears && !Each.is(gl::Cmd::Accum))
        continue;
      const Value Operation = Each.argument(0);
      const double Weight = Clears ? 0 : Each.argument(1).real().value_or(-1);
      if (Clears || Operation.is(gl::Load)) {
        Start = &Each;
        Last = nullptr;
        Sum = 0;
      }
      if (Operation.is(gl::Return) && Start && Last &&
          model().paths().implies(Each.when(), Last->when()))
        checkSum(Sum, *Last, Each);
      if (!Start || Clears)
        continue;
      const bool Adds = Operation.isOneOf({gl::Load, gl::Accum});
      if (Weight < 0 || Each.when() != Start->when() || (!Adds && !Operation.is(gl::Mult)))
        Start = nullptr;
      Sum = Adds ? Sum + Weight : Sum * Weight;
      Last = Adds ? &Each : Last;
    }
  }

  void checkSum(double Sum, const Event &Last, const Event &Return) {
    // Leaves room for weights such as 0.167.
    constexpr double Rounding = 0.01;
    if (Sum <= 1 + Rounding && Sum >= 0.5 - Rounding)
      return;
    report(*Last.site(), "the accumulation weights add up to %0, so %1; make them add up to 1")
            .note(Return.expr()->getBeginLoc(), "the result is returned here")
        << llvm::formatv("{0:F2}", Sum).str()
        << (Sum > 1 ? "bright colours overflow the buffer"
                    : "the image is dark or loses precision");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticAccumRange)

} // namespace opengl_tidy
