/// A transfer of pixels that the driver must convert one by one.
///
/// ## What it finds
///
/// - `glReadPixels` of a whole depth buffer as `GL_FLOAT`, where depth is stored as integers.
/// - An upload or download on every frame whose type or number of channels differs from that of the
///   texture's internal format.
///
/// It is silent on a few pixels, as in picking, and on transfers that happen once.
///
/// ## Why it matters
///
/// Pixels that match the storage are copied as they are. Others are converted, often on the CPU,
/// which can take longer than drawing the frame.
///
/// ## Example
///
/// ```c
/// void read_depth(int width, int height, void *depth) {
///   glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
///   glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, depth);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void read_depth(int width, int height, void *depth) {
///   glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
///   glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, depth);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The storage must be known. Where the bound framebuffer is not, the depth buffer is taken to hold
/// integers unless the file has framebuffer objects that may not.

#include "Analysis/Frames.h"
#include "Analysis/Textures/Pixels.h"
#include "Analysis/Textures/Textures.h"
#include "Check/GlCheck.h"
#include "Registry/Formats.h"
#include "Registry/SizedFormats.h"

namespace opengl_tidy {
namespace {

class SlowPixelTransfer : public GlCheck {
  /// Converting fewer pixels than this costs nothing that shows.
  static constexpr int64_t FewPixels = int64_t{64} * 64;

  CallMatcher pattern() const override { return isCommand(transfersPixels); }

  static bool isSmall(const PixelTransfer &Transfer) {
    const std::optional<int64_t> Width = Transfer.Width.integer();
    const std::optional<int64_t> Height = Transfer.Height.integer();
    return Transfer.hasOneRow() || Width == 1 || (Width && Height && *Width * *Height < FewPixels);
  }

  void check(const GlCall &Call) override {
    const bool ReadsDepth = Call.does(gl::Action::ReadPixels) &&
                            Call.argument("format").is(gl::DepthComponent) &&
                            Call.argument("type").is(gl::Float);
    if (!ReadsDepth && Call.site().effect().Subject != gl::ObjectKind::Texture)
      return;
    const std::optional<PixelTransfer> Transfer = pixelTransfer(model(), Call);
    if (Transfer && isSmall(*Transfer))
      return;
    if (ReadsDepth)
      checkDepth(Call);
    else if (Transfer || Call.does(gl::Action::Download))
      checkTexture(Call);
  }

  /// Whether a call allocates depth, and whether that is or may be floating-point.
  static std::optional<bool> allocatesFloatDepth(const GlCall &Call) {
    const Value Internal = Call.argument("internalformat");
    const gl::InternalFormat *Format = gl::findInternalFormat(Internal.integer().value_or(0));
    if (Format && Format->Holds != gl::Content::Depth && Format->Holds != gl::Content::DepthStencil)
      return std::nullopt;
    return !Format || Internal.isOneOf({gl::DepthComponent32f, gl::Depth32fStencil8});
  }

  bool hasIntegerDepth(const GlCall &Read) {
    const Value Framebuffer = Read.object();
    if (Framebuffer.is(0))
      return true;
    const Fact Attached = Read.state().get(Cell::Attachment, {Framebuffer, gl::DepthAttachment});
    std::vector<GlCall> Storages;
    if (Attached.isSet())
      Storages = model().textures().storagesOf(Attached.value(), Read);
    bool HasFramebuffers = false;
    if (Storages.empty())
      for (const CallSite &Site : model().calls()) {
        HasFramebuffers |= Site.is(gl::Cmd::BindFramebuffer);
        if (Site.argument("internalformat"))
          llvm::append_range(Storages, model().instances(Site));
      }
    const auto Any = [&](bool IsFloat) {
      return llvm::any_of(Storages,
                          [&](const GlCall &Each) { return allocatesFloatDepth(Each) == IsFloat; });
    };
    return !Any(true) && (Any(false) || !HasFramebuffers);
  }

  void checkDepth(const GlCall &Read) {
    if (Read.argument("x").is(0) && Read.argument("y").is(0) && hasIntegerDepth(Read))
      report(Read.argument("type"), "the depth buffer holds integers, so reading all of it as "
                                    "GL_FLOAT converts every pixel; read it as GL_UNSIGNED_INT");
  }

  void checkTexture(const GlCall &Call) {
    const FrameReason *Why = model().frames().everyFrame(Call);
    if (!Why)
      return;
    const std::vector<GlCall> Storages = Call.does(gl::Action::Allocate)
                                             ? std::vector{Call}
                                             : model().textures().storagesOf(Call.object(), Call);
    const Value Internal = Storages.empty() ? Value() : Storages.front().argument("internalformat");
    const Value Format = Call.argument("format");
    const Value Type = Call.argument("type");
    const gl::PixelFormat *Given = gl::findPixelFormat(Format.integer().value_or(0));
    if (!Internal.constant() || !Given || !Type.constant() ||
        llvm::any_of(Storages, [&](const GlCall &Each) {
          return !Each.argument("internalformat").is(*Internal.constant());
        }))
      return;
    const gl::SizedTwin Twin =
        gl::sizedTextureFormat(*Internal.constant(), Type.constant(), /*MayBeEs=*/false);
    const uint32_t Sized = Twin.Format ? Twin.Format->Value : *Internal.constant();
    const std::optional<gl::TexelLayout> Stored = gl::texelLayout(Sized);
    if (!Stored)
      return;
    const gl::InternalFormat &Row = *gl::findInternalFormat(Sized);
    // Drivers pad three channels to four, so four are what suits them best.
    const bool ChannelsDiffer =
        Given->Channels != Row.channels() && (Row.channels() != 3 || Given->Channels != 4);
    if (!ChannelsDiffer && Type.isOneOf(Stored->Types))
      return;
    const Value &Wrong = ChannelsDiffer ? Format : Type;
    Finding &Found =
        report(Wrong, "%0 does not match the texture's %1, so the driver converts every pixel on "
                      "every frame; transfer %2, or change the internal format")
        << Wrong << Internal
        << *gl::constantFor(ChannelsDiffer ? gl::matchingPixelFormat(Row) : Stored->Types.front());
    if (&Storages.front().site() != &Call.site())
      Found.note(Storages.front(), "the texture is allocated here");
    Found.note(Why->Where, Why->Text);
  }
};

} // namespace

OPENGL_DEFINE_CHECK(SlowPixelTransfer)

} // namespace opengl_tidy
