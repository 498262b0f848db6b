/// `glCopyPixels` of colours while dithering is on.
///
/// ## What it finds
///
/// A copy with the type `GL_COLOR` where `GL_DITHER` is known to be enabled: by a call, or because
/// it is on in a new context and the program never disables it.
///
/// ## Why it matters
///
/// The pixels were dithered when they were drawn. On a framebuffer with few bits they are dithered
/// again, so the copy differs from its source and noise builds up as an image scrolls.
///
/// ## Example
///
/// ```c
/// void scroll(int width, int height) {
///   glEnable(GL_DITHER);
///   glCopyPixels(0, 1, width, height - 1, GL_COLOR);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void scroll(int width, int height) {
///   glDisable(GL_DITHER);
///   glCopyPixels(0, 1, width, height - 1, GL_COLOR);
///   glEnable(GL_DITHER);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A function whose callers may have disabled dithering is not reported.

#include "Analysis/FixedFunction/Matrices.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class PedanticDitheredCopy : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(isCommand({gl::Cmd::CopyPixels}), hasGlArgument("type", isGlConstant(gl::Color)));
  }

  void check(const GlCall &Call) override {
    for (const Fact &Dither : Call.state().enabled(gl::Dither).alternatives()) {
      if (Dither.isKnown() ? !Dither.isDefault() && !Dither.is(1) : !isNeverDisabled())
        continue;
      Finding &Found = report(Call.site().expr().getExprLoc(),
                              "dithering is on%0, so the copied pixels are dithered a second time; "
                              "disable GL_DITHER for the copy")
                       << (Dither.isSet() ? "" : " by default");
      if (const std::optional<GlCall> Enable = Dither.setter())
        Found.note(*Enable, "it is enabled here");
    }
  }

  bool isNeverDisabled() {
    const auto MayBeDither = [](const GlCall &Call) { return Call.argument(0U).mayBe(gl::Dither); };
    if (!IsAlwaysOn)
      IsAlwaysOn = isWholeProgram(model()) && !hasInstance(model(), gl::Cmd::Disable, MayBeDither);
    return *IsAlwaysOn;
  }

  std::optional<bool> IsAlwaysOn;
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticDitheredCopy)

} // namespace opengl_tidy
