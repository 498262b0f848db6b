/// A framebuffer that cannot be drawn into as it is set up.
///
/// ## What it finds
///
/// - An image whose format does not fit its attachment point, or cannot be drawn into.
/// - An attached image, or level, that has no storage when the framebuffer is checked or used.
/// - Attachments with different numbers of samples.
/// - Attaching to framebuffer 0, which belongs to the window.
/// - A draw or read buffer that selects a colour image which the framebuffer lacks, on desktop
///   OpenGL below 4.1.
/// - A draw that samples the texture that it draws into.
///
/// Storage may follow the attachment. Textures that take turns, levels that are kept apart, a depth
/// texture that is only read and programs that call `glTextureBarrier` are left alone.
///
/// ## Why it matters
///
/// Draws into an incomplete framebuffer fail with `GL_INVALID_FRAMEBUFFER_OPERATION`, and the
/// picture is black. Sampling what is being drawn gives undefined pixels, and an error in WebGL.
///
/// ## Example
///
/// ```c
/// void attach_depth(GLuint storage) {
///   glBindRenderbuffer(GL_RENDERBUFFER, storage);
///   glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 256, 256);
///   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, storage);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void attach_depth(GLuint storage) {
///   glBindRenderbuffer(GL_RENDERBUFFER, storage);
///   glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 256, 256);
///   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, storage);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A texture counts as sampled only if it was bound for that very draw: one that stays bound from
/// earlier is missed. The rule on draw and read buffers needs a known target.

#include "Analysis/Frames/Feedback.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"
#include "Registry/Formats.h"

namespace opengl_tidy {
namespace {

/// Colour formats that OpenGL ES can sample but not draw into.
constexpr uint32_t UnrenderableOnEs[] = {gl::Luminance, gl::LuminanceAlpha, gl::Alpha, gl::Srgb8};

class IncompleteFramebuffer : public GlCheck {
  void checkFile() override {
    if (!hasCall(model(), gl::Action::Attach))
      return;
    Framebuffers Known(model());
    if (Known.builds().empty())
      return;
    for (const Timeline &Run : model().timelines())
      for (const Event &Step : Run.Events) {
        if (Step.does(gl::Action::Attach) && attachedImage(Step.call()).exists())
          checkAttach(Step.call());
        else if (Step.does(gl::Action::CheckStatus) || Step.does(gl::Action::ReadPixels))
          checkUse(Step, Step.call().object());
        else if (isDraw(Step) || Step.does(gl::Action::Clear) || Step.does(gl::Action::Blit))
          checkUse(Step, drawTargetOf(Step));
      }
    for (const FramebufferBuild &Build : Known.builds())
      if (const Event &End = Build.Run->Events.back(); !Build.IsUsed && !Build.IsLeftBound &&
                                                       End.kind() == Visit::Leave &&
                                                       Build.Run->Root->Callers.empty())
        checkUse(End, Build.Name);
    for (const Feedback &Loop : findFeedback(model(), Known))
      report(Loop.Bind.site(),
             "this texture is bound for a draw that also writes it, so the pixels are undefined; "
             "draw into a second texture and let the two take turns")
          .note(Loop.Attach, "it is attached here")
          .note(Loop.Draw->expr()->getBeginLoc(), "the draw is here");
  }

  void checkAttach(const GlCall &Attach) {
    if (Attach.object().is(0)) {
      report(Attach.site(), "this attaches to framebuffer 0, which is the window's, so the call "
                            "fails with GL_INVALID_OPERATION; bind your own framebuffer first");
      return;
    }
    const Value Image = attachedImage(Attach);
    const Value Point = Attach.argument("attachment");
    if (!Point.constant() || Image.is(0))
      return;
    const llvm::SmallVector<GlCall, 2> Storages = storagesOf(Image, Attach);
    if (Storages.empty() ||
        llvm::any_of(Storages, [&](const GlCall &Each) { return fits(Each, Attach); }))
      return;
    const Value Format = Storages.front().argument("internalformat");
    (report(Attach.site(), "an image of format %0 cannot serve as %1, so the framebuffer is "
                           "incomplete and nothing is drawn; change the format or the attachment")
     << Format << Point)
        .note(Format.argument()->getBeginLoc(), "the format is given here");
  }

  /// The storage that an image has when it is attached, and any that it may get afterwards.
  llvm::SmallVector<GlCall, 2> storagesOf(const Value &Image, const GlCall &Attach) {
    llvm::SmallVector<GlCall, 2> Found;
    const Objects &Known = model().objects();
    std::optional<GlCall> Present = Attach.state().get(Cell::Immutable, {Image}).setter();
    if (!Present)
      Present = Attach.state().get(Cell::Image, {Image, 0, 0}).setter();
    if (Present)
      Found.push_back(*Present);
    else if (Known.makers(Image).empty())
      return Found;
    for (const GlCall &Call : Known.callsOn(Image))
      if (allocates(Call) &&
          (!Present || (Call.canRunWith(Attach) && Call.visit().Moment > Attach.visit().Moment)))
        Found.push_back(Call.canRunWith(Attach) ? Call.under(Attach.when()) : Call);
    return Found;
  }

  bool fits(const GlCall &Storage, const GlCall &Attach) {
    using gl::Content;
    const gl::InternalFormat *Format = internalFormatOf(Storage);
    if (!Format)
      return true;
    const uint32_t Point = *Attach.argument("attachment").constant();
    if (Point == gl::DepthAttachment || Point == gl::StencilAttachment ||
        Point == gl::DepthStencilAttachment)
      return Format->Holds == Content::DepthStencil ||
             (Point == gl::DepthAttachment && Format->Holds == Content::Depth) ||
             (Point == gl::StencilAttachment && Format->Holds == Content::Stencil);
    if (Point < gl::ColorAttachment0 || Point > gl::ColorAttachment31)
      return true;
    if (llvm::is_contained(UnrenderableOnEs, Format->Value))
      return llvm::none_of(model().targetAt(Attach).platforms(), [](const Platform &Each) {
        return Each.Family == gl::Api::Es && !Each.IsAssumed;
      });
    return Format->Kind != gl::Storage::Compressed &&
           (Format->Holds == Content::Color || Format->Holds == Content::Integer);
  }

  /// Where the framebuffer must be complete, or where the function that built it returns.
  void checkUse(const Event &Use, const Value &Framebuffer) {
    if (!Framebuffer.exists() || Framebuffer.is(0))
      return;
    const Attachments All = attachmentsAt(Use.state(), Framebuffer);
    for (const Attachment &Each : All.List)
      if (lacksStorage(Use, Each))
        reportAtAttach(Each, Use,
                       "the image attached here has no storage, so the framebuffer is "
                       "incomplete and nothing is drawn; allocate that level of it");
    checkSamples(Use, All);
    if (All.IsComplete && Use.does(gl::Action::CheckStatus))
      checkListedBuffers(Use, Framebuffer, All);
    if (All.IsComplete && !All.List.empty() &&
        llvm::none_of(All.List, std::mem_fn(&Attachment::isColor)))
      checkSelectedBuffers(Use, Framebuffer, All.List.front());
  }

  /// Whether code that runs after a function has returned may still do this to an object.
  bool mayFollow(const Event &Use, const Value &Name,
                 llvm::function_ref<bool(const GlCall &)> Does) {
    return Use.kind() == Visit::Leave && llvm::any_of(model().objects().callsOn(Name), Does);
  }

  bool lacksStorage(const Event &Use, const Attachment &Each) {
    const State Now = Use.state();
    if (mayFollow(Use, Each.Image, allocates) ||
        (Use.kind() == Visit::Leave && !model().objects().isPrivate(Each.Image)))
      return false;
    if (Now.get(Cell::Contents, {Each.Image}).isDefault())
      return true;
    if (const std::optional<GlCall> Storage = Now.get(Cell::Image, {Each.Image, 0, 0}).setter();
        Storage && (Storage->argument("width").is(0) || Storage->argument("height").is(0)))
      return Use.does(gl::Action::CheckStatus);
    const int64_t Level = Each.Attach.argument("level").integer().value_or(0);
    if (const std::optional<GlCall> Fixed = Now.get(Cell::Immutable, {Each.Image}).setter())
      return Level > 0 && Fixed->argument("levels").integer().value_or(Level + 1) <= Level;
    return Level > 0 && Now.get(Cell::Image, {Each.Image, 0, 0}).isSet() &&
           Now.get(Cell::Image, {Each.Image, 0, Level}).isDefault() &&
           Now.get(Cell::Mipmaps, {Each.Image}).isDefault() &&
           !Now.get(Cell::Parameter, {Each.Image, gl::GenerateMipmap}).isSet();
  }

  /// Drivers round the count up, so only none against some is sure to differ.
  void checkSamples(const Event &Use, const Attachments &All) {
    const Attachment *Single = nullptr;
    const Attachment *Multiple = nullptr;
    for (const Attachment &Each : All.List) {
      const std::optional<GlCall> Storage = Use.state().get(Cell::Contents, {Each.Image}).setter();
      if (!Storage || !allocates(*Storage) || Each.Attach.site().argument("samples"))
        continue;
      if (!Storage->site().argument("samples") && !Storage->is(gl::Cmd::TextureView))
        Single = &Each;
      else if (Storage->argument("samples").integer().value_or(0) > 1)
        Multiple = &Each;
    }
    if (Single && Multiple)
      reportAtAttach(*Single, Use,
                     "the image attached here has one sample and another has several, so the "
                     "framebuffer is incomplete and nothing is drawn; give all the same number")
          .note(Multiple->Attach, "the other is attached here");
  }

  bool needsSelectedImages(const GlCall &Call) {
    const Target Wanted = model().targetAt(Call);
    return Wanted.source() != Target::Source::Headers &&
           llvm::any_of(Wanted.platforms(), [](const Platform &Each) {
             return Each.Family != gl::Api::Es && !Each.IsAssumed && Each.Floor < gl::Version{4, 1};
           });
  }

  void checkListedBuffers(const Event &Use, const Value &Framebuffer, const Attachments &All) {
    constexpr int64_t MaxDrawBuffers = 16;
    const std::optional<GlCall> List = Use.state().get(Cell::DrawBuffers, {Framebuffer}).setter();
    const int64_t Count = List ? List->argument("n").integer().value_or(0) : 0;
    for (int64_t Index = 0; Index < std::min(Count, MaxDrawBuffers); ++Index)
      if (const Value Point = List->element("bufs", Index);
          Point.constant() >= gl::ColorAttachment0 && !All.has(*Point.constant()) &&
          needsSelectedImages(*List)) {
        report(List->site(),
               "nothing is attached to %0, so before OpenGL 4.1 the framebuffer is incomplete "
               "and nothing is drawn; attach an image, or list GL_NONE")
            << Point;
        return;
      }
  }

  void checkSelectedBuffers(const Event &Use, const Value &Framebuffer, const Attachment &Depth) {
    const bool Draws = Use.state().get(Cell::DrawBuffers, {Framebuffer}).isDefault();
    const bool Reads = Use.state().get(Cell::ReadBuffer, {Framebuffer}).isDefault();
    const auto Finishes = [](const GlCall &Call) {
      return Call.does(gl::Action::SelectDrawBuffers) || Call.does(gl::Action::SelectReadBuffer) ||
             (Call.does(gl::Action::Attach) &&
              !Call.argument("attachment")
                   .isOneOf(
                       {gl::DepthAttachment, gl::StencilAttachment, gl::DepthStencilAttachment}));
    };
    const auto FinishesElsewhere = [&](const GlCall &Call) {
      return Finishes(Call) && !Call.canRunWith(Depth.Attach);
    };
    if ((!Draws && !Reads) || mayFollow(Use, Framebuffer, FinishesElsewhere))
      return;
    if (!needsSelectedImages(Depth.Attach))
      return;
    reportAtAttach(Depth, Use,
                   "this framebuffer has no colour image but still selects one, so before OpenGL "
                   "4.1 it is incomplete and nothing is drawn; call %0%1%2")
        << (Draws ? "glDrawBuffer(GL_NONE)" : "") << (Draws && Reads ? " and " : "")
        << (Reads ? "glReadBuffer(GL_NONE)" : "");
  }

  Finding &reportAtAttach(const Attachment &Wrong, const Event &Use, llvm::StringRef Message) {
    Finding &Found = report(Wrong.Attach.site(), Message);
    if (Use.kind() != Visit::Leave)
      Found.note(Use.expr()->getBeginLoc(), "the framebuffer must be complete here");
    return Found;
  }
};

} // namespace

OPENGL_DEFINE_CHECK(IncompleteFramebuffer)

} // namespace opengl_tidy
