/// A depth buffer that is never cleared, or a clear that a write mask turns off.
///
/// ## What it finds
///
/// - A frame that draws with the depth test and never clears depth. Clearing another framebuffer,
///   or clearing once before the loop, does not help.
/// - A clear of depth, stencil or colour while that buffer's write mask is off, also where the
///   previous frame left it off.
///
/// A frame that calls code in another file is left alone, as that code may clear.
///
/// ## Why it matters
///
/// The depth of earlier frames stays and hides what is drawn now: the picture freezes, smears or
/// goes black as soon as something moves. `glClear` obeys the write masks and raises no error.
///
/// ## Example
///
/// ```c
/// void draw_glass_then_start_over(void) {
///   glDepthMask(GL_FALSE);
///   glDrawArrays(GL_TRIANGLES, 0, 6);
///   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void draw_glass_then_start_over(void) {
///   glDepthMask(GL_FALSE);
///   glDrawArrays(GL_TRIANGLES, 0, 6);
///   glDepthMask(GL_TRUE);
///   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The whole frame must be in one source file and its headers.

#include "Analysis/Frames.h"
#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/StandingState.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Frames/Windows.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

struct WriteMask {
  uint32_t Bit;
  gl::Cmd Sets;
  /// Another command that changes the same mask.
  std::optional<gl::Cmd> AlsoSets;
  llvm::StringLiteral Buffer;
};

constexpr WriteMask WriteMasks[] = {
    {gl::DepthBufferBit, gl::Cmd::DepthMask, std::nullopt, "depth"},
    {gl::StencilBufferBit, gl::Cmd::StencilMask, gl::Cmd::StencilMaskSeparate, "stencil"},
    {gl::ColorBufferBit, gl::Cmd::ColorMask, gl::Cmd::ColorMaski, "colour"}};

class MissingClear : public GlCheck {
  void checkFile() override {
    Standing.emplace(model());
    for (const WriteMask &Mask : WriteMasks)
      if (hasCall(model(), {Mask.Sets}))
        for (const Timeline &Run : model().timelines())
          checkMask(Run, Mask);
    if (Standing->mayEnable(gl::DepthTest))
      for (const FrameSpan &Span : frameSpans(model()))
        if (Checked.insert(Span.Loop ? Span.Loop : Span.Events[0].frame().Runs->Decl->getBody())
                .second)
          checkFrame(Span);
  }

  static std::optional<GlCall> turnedOff(const Fact &Mask) {
    const std::optional<GlCall> Setter = Mask.setter();
    return Setter && masksAll(*Setter) ? Setter : std::nullopt;
  }

  /// An overlay that follows the scene often clears both buffers out of habit.
  static bool isPastDepthTests(const Timeline &Run, const Event &Clear) {
    const auto Switches = [](const Event &Step, gl::Cmd How) {
      return Step.is(How) && Step.argument(0).is(gl::DepthTest);
    };
    bool WasCleared = false;
    bool IsOff = false;
    for (const Event &Step : Run.Events) {
      if (&Step > &Clear && Switches(Step, gl::Cmd::Enable))
        return false;
      if (&Step >= &Clear)
        continue;
      WasCleared |= resetsDepth(Step);
      IsOff = Switches(Step, gl::Cmd::Disable) || (IsOff && !Switches(Step, gl::Cmd::Enable));
    }
    return WasCleared && IsOff && clears(Clear.call(), gl::ColorBufferBit) == true;
  }

  void checkMask(const Timeline &Run, const WriteMask &Mask) {
    // A callback finds the mask as its previous call left it.
    bool IsInherited =
        model().frames().isPaintCallback(*Run.Root) && Run.Events.back().kind() == Visit::Leave;
    for (const Event &Step : Run.Events) {
      if (Mask.AlsoSets && Step.is(*Mask.AlsoSets))
        return;
      IsInherited &= !isForeign(Step) && !Step.is(Mask.Sets) && !Step.is(gl::Cmd::PopAttrib);
      if (!Step.does(gl::Action::Clear) || clears(Step.call(), Mask.Bit) != true)
        continue;
      if (Mask.Bit == gl::DepthBufferBit && isPastDepthTests(Run, Step))
        continue;
      const State Now = (IsInherited ? Run.Events.back() : Step).state();
      for (const Fact &Each : Now.get(Cell::Setting, {Mask.Sets}).alternatives())
        if (const std::optional<GlCall> Setter = turnedOff(Each);
            Setter && clears(Step.call().under(Each.when()), Mask.Bit) == true)
          (report(*Step.site(), "%0 has turned off writes to the %1 buffer, so this call does not "
                                "clear it and old contents stay; turn them on before clearing")
           << Setter->command() << Mask.Buffer)
              .note(*Setter, IsInherited ? "the previous frame turns them off here"
                                         : "they are turned off here");
    }
  }

  static bool resetsDepth(const Event &Step) {
    if (Step.does(gl::Action::Blit))
      return !Step.call().argument("mask").is(gl::ColorBufferBit);
    return Step.does(gl::Action::Clear) && clears(Step.call(), gl::DepthBufferBit) != false;
  }

  /// Whether something other than a clear in view may give the frame fresh depth.
  static bool mayReplaceDepth(const Event &Step) {
    return isForeign(Step) || Step.is(gl::Cmd::DepthRange) || Step.is(gl::Cmd::DepthRangef) ||
           Step.is(gl::Cmd::DrawPixels) || Step.is(gl::Cmd::ClearTexImage) ||
           (Step.is(gl::Cmd::DepthFunc) &&
            Step.call().argument("func").constant().value_or(gl::Always) == gl::Always);
  }

  /// In a display list, or in another callback.
  bool clearsOutOfOrder(const FrameSpan &Span) {
    for (const Timeline &Run : model().timelines())
      for (const Event &Step : Run.Events)
        if (resetsDepth(Step) &&
            (Step.state().get(Cell::OpenList).isSet() ||
             (!model().frames().isPaintCallback(*Run.Root) &&
              model().frames().everyFrame(*Run.Root) && !Span.Loop && Run.Root->Callers.empty())))
          return true;
    return false;
  }

  void checkFrame(const FrameSpan &Span) {
    if (llvm::any_of(Span.Events, mayReplaceDepth))
      return;
    bool ClearsWindow = false;
    bool ClearsObject = false;
    const Event *ColorClear = nullptr;
    for (const Event &Step : Span.Events) {
      if (resetsDepth(Step)) {
        ClearsWindow |= !isObject(Step);
        ClearsObject |= !drawTargetOf(Step).is(0);
      } else if (Step.does(gl::Action::Clear)) {
        ColorClear = !ColorClear || !isObject(Step) ? &Step : ColorClear;
      }
    }
    for (const Event &Draw : Span.Events) {
      if (!isDraw(Draw) || (isObject(Draw) ? ClearsObject : ClearsWindow))
        continue;
      const std::optional<GlCall> Enabler = Standing->enabler(Draw.state(), gl::DepthTest);
      if (!Enabler || !leavesDepth(Draw, ClearsObject))
        continue;
      if (clearsOutOfOrder(Span) || (!isObject(Draw) && windowLacks(model(), WindowBuffer::Depth)))
        return;
      const Event &Place =
          ColorClear && isObject(*ColorClear) == isObject(Draw) ? *ColorClear : Draw;
      report(Place.expr()->getBeginLoc(),
             "this frame draws with the depth test but never clears depth, so earlier frames hide "
             "what it draws; clear GL_DEPTH_BUFFER_BIT at its start")
          .about(*Place.expr())
          .note(*Enabler, "the test is enabled here");
      return;
    }
  }

  static bool isObject(const Event &Step) {
    return !drawTargetOf(Step).is(0) && (Step.state().get(Cell::DrawFramebuffer).isSet() ||
                                         (Step.site() && Step.site()->effect().NameIndex));
  }

  /// Whether a depth-tested draw writes depth that can be in the way on the next frame.
  bool leavesDepth(const Event &Draw, bool HasOffscreenScene) {
    const State Now = Draw.state();
    const std::optional<GlCall> Mask = Standing->setter(Now, gl::Cmd::DepthMask);
    const std::optional<GlCall> Test = Standing->setter(Now, gl::Cmd::DepthFunc);
    // The quad that shows an offscreen scene passes GL_LEQUAL against itself.
    if ((Mask && !Mask->argument(0U).isNeverZero()) ||
        (Test && (Test->argument("func").is(gl::Always) ||
                  (HasOffscreenScene && !Test->argument("func").is(gl::Less)))))
      return false;
    if (!isObject(Draw))
      return true;
    if (!Known)
      Known.emplace(model());
    return Known->attachmentsOf(Now, drawTargetOf(Draw)).has(gl::DepthAttachment);
  }

  std::optional<StandingState> Standing;
  std::optional<Framebuffers> Known;
  llvm::DenseSet<const clang::Stmt *> Checked;
};

} // namespace

OPENGL_DEFINE_CHECK(MissingClear)

} // namespace opengl_tidy
