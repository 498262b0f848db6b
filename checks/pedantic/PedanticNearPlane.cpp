/// A near plane so close that it wastes the depth buffer.
///
/// ## What it finds
///
/// A perspective projection of OpenGL, GLU, glm or Qt whose far plane is more than 100,000 times as
/// distant as its near plane. Reversed depth, where the far plane is given first, is not reported.
///
/// ## Why it matters
///
/// Half of all depth values lie within twice the near distance. The higher the ratio, the fewer are
/// left for the rest of the scene, and distant surfaces flicker through each other.
///
/// ## Example
///
/// ```c
/// void set_lens(void) { glFrustum(-0.001, 0.001, -0.001, 0.001, 0.001, 5000.0); }
/// ```
///
/// ## Use instead
///
/// ```c
/// void set_lens(void) { glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 5000.0); }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Both distances must be known. A shader that writes its own depth is not noticed.
///
/// ## Options
///
/// `opengl-pedantic-near-plane.MaxRatio`: the highest ratio of far to near that is accepted. The
/// default is 100000.

#include "Analysis/FixedFunction/Projections.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class PedanticNearPlane : public GlCheck {
  llvm::SmallVector<Number, 1> numbers() override { return {{"MaxRatio", &MaxRatio}}; }

  void checkFile() override {
    for (const ProjectionCall &Made : projectionCalls(model())) {
      const auto Nears = knownValues(model(), Made.Near);
      const auto Fars = knownValues(model(), Made.Far);
      // Where both vary, the smallest of one need not go with the largest of the other.
      if (!Made.IsPerspective || (Nears.size() > 1 && Fars.size() > 1))
        continue;
      for (const Value &Near : Nears)
        for (const Value &Far : Fars)
          checkRatio(*Made.Near.Written, Near, *Far.real());
    }
  }

  void checkRatio(const clang::Expr &Written, const Value &Near, double Far) {
    // 0.01f is a little below a hundredth.
    constexpr double Rounding = 1 + 1e-6;
    if (Near.real() <= 0.0 || Far / *Near.real() <= static_cast<double>(MaxRatio) * Rounding)
      return;
    Finding &Found = report(Written.getBeginLoc(),
                            "the far plane is more than %0 times as distant as the near one, so "
                            "distant surfaces flicker through each other; move the near plane out")
                     << llvm::Twine(MaxRatio);
    if (Near.origin() != Written.IgnoreParenCasts())
      Found.explain(Near);
  }

  uint64_t MaxRatio = 100000;
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticNearPlane)

} // namespace opengl_tidy
