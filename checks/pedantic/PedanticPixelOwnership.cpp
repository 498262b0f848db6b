/// Pixels read back from the window's own framebuffer.
///
/// ## What it finds
///
/// `glReadPixels`, `glCopyTexImage*`, `glCopyTexSubImage*` or `glCopyPixels` while framebuffer 0 is
/// bound or `GL_FRONT` or `GL_BACK` is selected for reading, or in a program that opens a window
/// and has no other framebuffer. A file that makes an off-screen surface is left alone.
///
/// ## Why it matters
///
/// Where the window is covered or off the screen, its pixels belong to the window system and their
/// values are undefined. A screenshot has holes, and picking fails. Compositing desktops hide this.
///
/// ## Example
///
/// ```c
/// void capture(int width, int height, void *pixels) {
///   glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
///   glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void capture(GLuint scene, int width, int height, void *pixels) {
///   glBindFramebuffer(GL_READ_FRAMEBUFFER, scene);
///   glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A function whose callers may have bound a framebuffer object is not reported.

#include "Analysis/FixedFunction/Matrices.h"
#include "Analysis/Flow.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class PedanticPixelOwnership : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return Called.Canonical == gl::Cmd::ReadPixels || Called.Canonical == gl::Cmd::ReadnPixels ||
             Called.Id == gl::Cmd::CopyPixels || Called.Name.starts_with("glCopyTex");
    });
  }

  void check(const GlCall &Call) override {
    if (!IsSurveyed)
      survey();
    const Value Reading = Call.state().get(Cell::ReadFramebuffer).value();
    const std::optional<GlCall> Selection = Call.state().get(Cell::ReadBuffer, {Reading}).setter();
    // A framebuffer object has no such buffers.
    const bool ReadsWindow = Selection && Selection->is(gl::Cmd::ReadBuffer) &&
                             Selection->argument(0U).isOneOf({gl::Front, gl::Back});
    for (const Fact &Bound : Call.state().get(Cell::ReadFramebuffer).alternatives()) {
      if (IsOffScreen || !(Bound.isKnown() ? Bound.is(0) : HasOnlyWindow || ReadsWindow))
        continue;
      // The call is not marked: what else is wrong with it is another mistake.
      Finding &Found = report(Call.site().expr().getExprLoc(),
                              "%0 reads the window's own pixels, so covered parts of the window "
                              "give garbage; draw into a framebuffer object and read that")
                       << Call.command();
      if (const std::optional<GlCall> Bind = Bound.setter())
        Found.note(*Bind, "the window's framebuffer is bound here");
    }
  }

  void survey() {
    IsSurveyed = true;
    bool OpensWindow = false;
    bool UsesEgl = false;
    for (const WindowCall &Call : model().flow().windowCalls()) {
      const llvm::StringRef Name = Call.Name;
      IsOffScreen |= Name.contains("Pbuffer") || Name.contains("Pixmap");
      UsesEgl |= Name == "eglCreateContext";
      OpensWindow |= Name.contains("Create") && Name.contains("Window");
    }
    IsOffScreen |= UsesEgl && !OpensWindow;
    HasOnlyWindow =
        OpensWindow && isWholeProgram(model()) && !hasCall(model(), {gl::Cmd::BindFramebuffer});
  }

  bool IsSurveyed = false;
  bool IsOffScreen = false;
  bool HasOnlyWindow = false;
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticPixelOwnership)

} // namespace opengl_tidy
