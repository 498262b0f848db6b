/// A pixel layout that desktop drivers have to convert.
///
/// ## What it finds
///
/// - Pixels of 24 bits: `GL_RGB` or `GL_BGR` bytes that are uploaded or read back, and `GL_RGB8`
///   as the internal format.
/// - `GL_RGBA` bytes uploaded to a `GL_RGBA8` texture.
///
/// Code that may run on ES is left alone, since ES has no `GL_BGRA`.
///
/// ## Why it matters
///
/// Hardware keeps 8-bit colour in 32 bits, and on some platforms, Windows among them, with blue
/// first. Any other layout is converted by the CPU. `glGetInternalformativ` with
/// `GL_TEXTURE_IMAGE_FORMAT` tells what a driver prefers; Mesa prefers `GL_RGBA`.
///
/// ## Example
///
/// ```c
/// void upload(int side, const void *rgb) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, side, side, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void upload(int side, const void *bgra) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_BGRA, GL_UNSIGNED_BYTE, bgra);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// For a sub-image in `GL_RGBA` order, the call that made the texture's storage must be in view.

#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class PedanticPixelOrder : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return !Called.Name.starts_with("glGetInternal") &&
             (Called.indexOf("internalformat") ||
              (Called.indexOf("format") && Called.indexOf("pixels")));
    });
  }

  void check(const GlCall &Call) override {
    const Value Internal = Call.argument("internalformat");
    const Value Format = Call.argument("format");
    const bool MovesBytes = Call.argument("type").is(gl::UnsignedByte) && movesPixels(Call);
    // No argument is marked: what else is wrong with it is another mistake.
    const auto Report = [&](const Value &Slow, llvm::StringRef Message) {
      if (target().isDesktop() && Reported.insert(&Call.site()).second)
        report(Slow.argument()->getBeginLoc(), Message).explain(Slow) << Slow;
    };
    if (MovesBytes && Format.isOneOf({gl::Rgb, gl::Bgr}))
      Report(Format, "%0 bytes make pixels of 24 bits, so the driver converts each one on the CPU; "
                     "use four channels, in GL_BGRA order");
    else if (Internal.is(gl::Rgb8))
      Report(Internal, "hardware has no 24-bit format like %0, so the driver pads and converts it; "
                       "use GL_RGBA8");
    else if (MovesBytes && Format.is(gl::Rgba) && isStoredAsRgba8(Call))
      Report(Format, "some drivers keep GL_RGBA8 with blue first, so they reorder %0 pixels on the "
                     "CPU; supply them in GL_BGRA order");
  }

  static bool movesPixels(const GlCall &Call) {
    return !Call.argument("pixels").is(0) || !Call.argument("internalformat").exists();
  }

  bool isStoredAsRgba8(const GlCall &Call) {
    if (!Call.does(gl::Action::Update))
      return Call.argument("internalformat").is(gl::Rgba8);
    const auto [Entry, IsNew] = UpdatesRgba8.try_emplace(&Call.site(), false);
    if (IsNew)
      Entry->second =
          llvm::any_of(model().objects().callsOn(Call.object()), [](const GlCall &Other) {
            return Other.argument("internalformat").is(gl::Rgba8);
          });
    return Entry->second;
  }

  llvm::DenseSet<const CallSite *> Reported;
  llvm::DenseMap<const CallSite *, bool> UpdatesRgba8;
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticPixelOrder)

} // namespace opengl_tidy
