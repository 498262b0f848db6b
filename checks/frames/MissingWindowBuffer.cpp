/// Depth, stencil, destination alpha or a swap used where there is no such buffer.
///
/// ## What it finds
///
/// The depth test, the stencil test, a blend factor that reads destination alpha, a read of depth
/// or stencil, or a swap, on a window that was not given that buffer. The defaults of GLUT, GLFW,
/// SDL, EGL and `glXChooseVisual` are known: SDL, for one, gives depth but no stencil.
///
/// It also finds a scene drawn with the depth or stencil test into a framebuffer object that has no
/// such attachment, if the code clears that buffer or turns the test on for it. A single quad drawn
/// while the test happens to be on is left alone.
///
/// ## Why it matters
///
/// With no depth buffer, far things are drawn over near ones. With no stencil buffer, nothing is
/// masked. With no alpha, the factor is always 1. No error is raised, and as some drivers give more
/// buffers than were asked for, the program may look right on its author's machine.
///
/// ## Example
///
/// ```c
/// void draw_into(GLuint colour, GLsizei vertices) {
///   GLuint target;
///   glGenFramebuffers(1, &target);
///   glBindFramebuffer(GL_FRAMEBUFFER, target);
///   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, colour, 0);
///   glEnable(GL_DEPTH_TEST);
///   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
///   glDrawArrays(GL_TRIANGLES, 0, vertices);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void draw_into(GLuint colour, GLsizei vertices) {
///   GLuint target, depth;
///   glGenRenderbuffers(1, &depth);
///   glBindRenderbuffer(GL_RENDERBUFFER, depth);
///   glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 16, 16);
///   glGenFramebuffers(1, &target);
///   glBindFramebuffer(GL_FRAMEBUFFER, target);
///   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, colour, 0);
///   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
///   glEnable(GL_DEPTH_TEST);
///   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
///   glDrawArrays(GL_TRIANGLES, 0, vertices);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The window must be made in the file that uses it. If the file makes several, all must lack the
/// buffer. A request that comes too early or too late is reported by `opengl-loader-init`.

#include "Analysis/Contexts/Hints.h"
#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/StandingState.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Frames/Windows.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

struct BufferUse {
  WindowBuffer Buffer;
  uint32_t Capability;
  /// 0 for alpha.
  uint32_t Bit, Point, PixelFormat;
  llvm::StringLiteral Name, Symptom;
};

constexpr BufferUse BufferUses[] = {
    {WindowBuffer::Depth, gl::DepthTest, gl::DepthBufferBit, gl::DepthAttachment,
     gl::DepthComponent, "depth", "far things are drawn over near ones"},
    {WindowBuffer::Stencil, gl::StencilTest, gl::StencilBufferBit, gl::StencilAttachment,
     gl::StencilIndex, "stencil", "nothing is masked"},
    {WindowBuffer::Alpha, gl::Blend, 0, 0, 0, "alpha", "destination alpha is always 1"}};

class MissingWindowBuffer : public GlCheck {
  void checkFile() override {
    Standing.emplace(model());
    if (hasCall(model(), gl::Action::Attach))
      checkObjects();
    if (!makesWindow(model()))
      return;
    Finder.emplace(model());
    for (const BufferUse &Use : BufferUses)
      if (const std::optional<MissingBuffer> Missing = lacks(Use.Buffer))
        checkWindow(Use, *Missing);
    if (const std::optional<MissingBuffer> Missing = lacks(WindowBuffer::Back))
      checkSwaps(*Missing);
  }

  /// A request at the wrong moment is opengl-loader-init's to report.
  std::optional<MissingBuffer> lacks(WindowBuffer Buffer) {
    const std::optional<MissingBuffer> Missing = windowLacks(model(), Buffer);
    return Missing && Missing->VainHint && !lostHints(model()).empty() ? std::nullopt : Missing;
  }

  /// The call that makes a draw depend on the buffer.
  std::optional<GlCall> userOf(const BufferUse &Use, const Event &Draw) {
    const std::optional<GlCall> Enabler = Standing->enabler(Draw.state(), Use.Capability);
    if (!Enabler || Use.Bit != 0)
      return Enabler;
    std::optional<GlCall> Factors = Standing->setter(Draw.state(), gl::Cmd::BlendFunc);
    if (const auto Separate = Standing->setter(Draw.state(), gl::Cmd::BlendFuncSeparate);
        Separate && (!Factors || Factors->visit().Moment < Separate->visit().Moment))
      Factors = Separate;
    for (const unsigned Index : {0U, 1U})
      if (Factors && Factors->argument(Index).isOneOf(
                         {gl::DstAlpha, gl::OneMinusDstAlpha, gl::SrcAlphaSaturate}))
        return Factors;
    return std::nullopt;
  }

  /// Code out of view is taken to draw with the buffer if the way to it prepares that buffer.
  static bool prepares(const BufferUse &Use, const Event &Step) {
    if (Use.Bit == 0)
      return Step.is(gl::Cmd::BlendFunc) || Step.is(gl::Cmd::BlendFuncSeparate);
    return Step.does(gl::Action::Clear) && clears(Step.call(), Use.Bit) == true;
  }

  void checkWindow(const BufferUse &Use, const MissingBuffer &Missing) {
    for (const Timeline &Run : model().timelines()) {
      bool IsPrepared = false;
      for (const auto [Index, Step] : llvm::enumerate(Run.Events)) {
        IsPrepared |= prepares(Use, Step);
        std::optional<GlCall> User;
        // The scene was drawn into a framebuffer object, and the test is still on for showing it.
        const bool ShowsScene =
            Use.Bit != 0 && isDraw(Step) && Finder->bindsObjects() && isQuad(Step);
        if (!ShowsScene && (isDraw(Step) || (isForeign(Step) && std::exchange(IsPrepared, false))))
          User = userOf(Use, Step);
        const bool Reads = Use.PixelFormat != 0 && Step.does(gl::Action::ReadPixels) &&
                           Step.call().argument("format").is(Use.PixelFormat) &&
                           (Step.call().object().is(0) || !Finder->bindsObjects());
        if (!Reads && !(User && Finder->drawsToWindow(Run, Index)))
          continue;
        explain(report(Reads ? *Step.site() : User->site(),
                       "the window was given no %0 buffer, so %1; %2")
                    << Use.Name << (Reads ? "the read fails" : Use.Symptom) << Missing.Remedy,
                Missing);
        return;
      }
    }
  }

  void checkSwaps(const MissingBuffer &Missing) {
    for (const Timeline &Run : model().timelines())
      for (const Event &Step :
           llvm::make_filter_range(Run.Events, [](const Event &Each) { return isSwap(Each); }))
        return explain((report(Step.expr()->getBeginLoc(),
                               "the window has one buffer, so the swap does nothing and the "
                               "picture flickers or never shows; %0")
                        << Missing.Remedy)
                           .about(*Step.expr()),
                       Missing);
  }

  static void explain(Finding &Found, const MissingBuffer &Missing) {
    Found.note(Missing.Creation->getBeginLoc(), "the window's buffers are settled here");
    if (Missing.VainHint)
      Found.note(Missing.VainHint->getBeginLoc(), "this request has no effect on the window");
  }

  static bool isQuad(const Event &Draw) {
    return Draw.site() && !Draw.site()->argument("instancecount") &&
           (Draw.call().argument("count").isOneOf({3, 4, 6}) || !Draw.site()->argument("mode"));
  }

  void checkObjects() {
    Framebuffers Known(model());
    for (const BufferUse &Use : llvm::ArrayRef(BufferUses).drop_back())
      if (!Known.builds().empty() && Standing->mayEnable(Use.Capability))
        for (const Timeline &Run : model().timelines())
          checkObjects(Use, Run, Known);
  }

  void checkObjects(const BufferUse &Use, const Timeline &Run, Framebuffers &Known) {
    const Event *Prepared = nullptr;
    unsigned Quads = 0;
    for (const Event &Step : Run.Events) {
      if (prepares(Use, Step) ||
          (Step.is(gl::Cmd::Enable) && Step.call().argument("cap").is(Use.Capability))) {
        Prepared = &Step;
        Quads = 0;
      } else if (bindsFramebuffer(Step) && !(Prepared && Prepared->site()->effect().NameIndex)) {
        Prepared = nullptr;
      }
      if (!Prepared || !(isDraw(Step) || (isForeign(Step) && !Prepared->is(gl::Cmd::Enable))) ||
          (isQuad(Step) && ++Quads == 1))
        continue;
      const Value Target = drawTargetOf(Step);
      const Event &Cause = *std::exchange(Prepared, nullptr);
      if (Target.is(0) || !Target.isSameAs(drawTargetOf(Cause)) || !userOf(Use, Step))
        continue;
      const Attachments All = Known.attachmentsOf(Step.state(), Target);
      if (All.IsComplete && !All.List.empty() && !All.has(Use.Point))
        (report(*Cause.site(), "this framebuffer has no %0 attachment, so the %0 test always "
                               "passes and %1; attach a %0 renderbuffer")
         << Use.Name << Use.Symptom)
            .note(All.List.front().Attach, "it is built here");
    }
  }

  std::optional<StandingState> Standing;
  std::optional<WindowFinder> Finder;
};

} // namespace

OPENGL_DEFINE_CHECK(MissingWindowBuffer)

} // namespace opengl_tidy
