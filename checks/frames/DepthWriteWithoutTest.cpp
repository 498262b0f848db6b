/// A draw that is meant to write depth while the depth test is off.
///
/// ## What it finds
///
/// - A draw with the depth test off, and with colour masked off, `glDepthMask(GL_TRUE)` just set or
///   `GL_ALWAYS` just chosen.
/// - A program that clears depth and never enables the test.
///
/// It leaves alone passes that write stencil, count samples or store from shaders; a mask that is
/// only put back, or set for a clear; and programs that draw nothing but flat shapes or one quad,
/// or that choose faces to cull and never set anything of depth.
///
/// ## Why it matters
///
/// Turning the test off also turns off depth writes, whatever the mask says. The depth buffer stays
/// as it was cleared, so far things are drawn over near ones.
///
/// ## Example
///
/// ```c
/// void lay_down_depth(GLsizei vertices) {
///   glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
///   glDisable(GL_DEPTH_TEST);
///   glDrawArrays(GL_TRIANGLES, 0, vertices);
///   glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void lay_down_depth(GLsizei vertices) {
///   glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
///   glEnable(GL_DEPTH_TEST);
///   glDepthFunc(GL_ALWAYS);
///   glDrawArrays(GL_TRIANGLES, 0, vertices);
///   glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
/// }
/// ```
///
/// ## Fix
///
/// Suggested: the test is turned on with `GL_ALWAYS`, around the draw or in place of the
/// `glDisable`. A program that never enables the test gets a `glEnable` before its clear.
///
/// ## Limits
///
/// That a program never enables the test can be said only if `main` and all that it calls are in
/// one source file and its headers.

#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/StandingState.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

/// With these, a draw that writes no colour may have another purpose than depth.
constexpr gl::Cmd OtherOutputs[] = {gl::Cmd::BeginQuery,       gl::Cmd::BeginTransformFeedback,
                                    gl::Cmd::BindImageTexture, gl::Cmd::BindImageTextures,
                                    gl::Cmd::MemoryBarrier,    gl::Cmd::BindBufferBase};

class DepthWriteWithoutTest : public GlCheck {
  void checkFile() override {
    Standing.emplace(model());
    if (hasCall(model(),
                {gl::Cmd::DepthMask, gl::Cmd::ColorMask, gl::Cmd::DepthFunc, gl::Cmd::DrawBuffer}))
      for (const Timeline &Run : model().timelines())
        checkDraws(Run);
    if (!HasReported)
      checkProgram();
  }

  void checkDraws(const Timeline &Run) {
    const Event *LastMask = nullptr;
    const Event *Intent = nullptr;
    const Event *Disable = nullptr;
    for (const Event &Step : Run.Events) {
      if (Step.is(gl::Cmd::DepthMask)) {
        const bool Restores = LastMask && !LastMask->call().argument(0U).isNeverZero() &&
                              (!Disable || &LastMask->frame() == &Step.frame());
        Intent = Step.call().argument(0U).isNeverZero() && !Restores ? &Step : nullptr;
        LastMask = &Step;
      } else if (Step.is(gl::Cmd::DepthFunc) && Step.call().argument("func").is(gl::Always)) {
        Intent = &Step;
      } else if (Step.is(gl::Cmd::Disable) && Step.call().argument("cap").is(gl::DepthTest)) {
        Disable = &Step;
      } else if (isDraw(Step) || isForeign(Step) || Step.does(gl::Action::Clear) ||
                 Step.does(gl::Action::CallList) || isSwap(Step)) {
        if (isDraw(Step))
          checkDraw(Step, Intent);
        Intent = Disable = nullptr;
      }
    }
  }

  void checkDraw(const Event &Draw, const Event *Intent) {
    for (const Fact &Test : Draw.state().enabled(gl::DepthTest).alternatives()) {
      const State Now = Draw.state().under(Test.when());
      const Fact Mask = Now.get(Cell::Setting, {gl::Cmd::DepthMask});
      if (!Test.is(0) || (Mask.isSet() && !Mask.value().isNeverZero()))
        continue;
      // Where only some paths have the test off, the same paths must show the intent.
      // A blended overlay has its depth mask set only as one of a list of states.
      if (Intent && !Now.enabled(gl::Blend).is(1) &&
          (Test.isSet() || Standing->mayEnable(gl::DepthTest)) &&
          model().paths().implies(Test.when(), Intent->when()) &&
          (Test.when() == Draw.when() || Intent->when() != Draw.when()))
        return reportDraw(Draw, Test, Intent->call(), "this asks for depth to be written");
      if (const auto Selection = Now.get(Cell::DrawBuffers, {drawTargetOf(Draw)}).setter();
          Selection && Selection->argument("buf").is(0) && !mayHaveOtherOutput(Now))
        return reportDraw(Draw, Test, *Selection,
                          "with no colour buffer, depth is all that it can write");
      const std::optional<GlCall> Colors = Now.get(Cell::Setting, {gl::Cmd::ColorMask}).setter();
      if (Colors && masksAll(*Colors) && !mayHaveOtherOutput(Now))
        return reportDraw(Draw, Test, *Colors, "with colour off, depth is all that it can write");
    }
  }

  bool mayHaveOtherOutput(const State &Now) {
    const Fact Stencil = Now.enabled(gl::StencilTest);
    return hasCall(model(), OtherOutputs) ||
           (!Stencil.is(0) && (Standing->mayEnable(gl::StencilTest) ||
                               hasCall(model(), {gl::Cmd::StencilOp, gl::Cmd::StencilOpSeparate,
                                                 gl::Cmd::StencilFunc, gl::Cmd::StencilMask})));
  }

  void reportDraw(const Event &Draw, const Fact &Test, const GlCall &Intent, llvm::StringRef Why) {
    HasReported = true;
    const std::optional<GlCall> Disable = Test.setter();
    Finding &Found =
        report(Disable ? Disable->site().expr().getBeginLoc() : Draw.expr()->getBeginLoc(),
               "with the depth test off the draw writes no depth, so later draws are not hidden "
               "by it; enable the test and use glDepthFunc(GL_ALWAYS)");
    Found.about(*Draw.expr()).note(Intent, Why);
    if (!Disable)
      return;
    Found.note(Draw.expr()->getBeginLoc(), "the draw is here");
    if (Draw.site() && !Draw.is(gl::Cmd::Begin) && &Draw.frame() == &Disable->frame() &&
        Test.when() == Draw.when())
      suggestAround(Found.in(Draw.site()->function()), Draw);
    else if (llvm::all_of(model().instances(Disable->site()), [](const GlCall &Each) {
               return Each.argument("cap").is(gl::DepthTest);
             }))
      Found.in(Disable->site().function())
          .suggestFix(rewriter().rename(Disable->site(), gl::Cmd::Enable) +
                          addCalls(Disable->site(), {}, {{gl::Cmd::DepthFunc, "GL_ALWAYS"}}),
                      "let every fragment pass instead, if later draws set their own glDepthFunc");
  }

  void suggestAround(Finding &Found, const Event &Draw) {
    const std::optional<GlCall> Before = Standing->setter(Draw.state(), gl::Cmd::DepthFunc);
    const gl::Constant *Known = Before ? Before->argument("func").spelling() : nullptr;
    const llvm::StringRef Old = Known ? Known->Name : "GL_LESS";
    Found.suggestFix(
        addCalls(*Draw.site(),
                 {{gl::Cmd::Enable, "GL_DEPTH_TEST"}, {gl::Cmd::DepthFunc, "GL_ALWAYS"}},
                 {{gl::Cmd::DepthFunc, Old}, {gl::Cmd::Disable, "GL_DEPTH_TEST"}}),
        "test with GL_ALWAYS for this draw, if the depth function is otherwise " + Old);
  }

  using NewCalls = llvm::ArrayRef<std::pair<gl::Cmd, llvm::StringRef>>;
  Fix addCalls(const CallSite &Site, NewCalls Before, NewCalls After) {
    llvm::SmallVector<std::string, 4> Texts;
    for (const NewCalls Side : {Before, After})
      for (const auto &[Command, Name] : Side) {
        const std::optional<std::string> Constant =
            rewriter().constantText(Name, Site.argument(0U));
        const auto Text = Constant ? rewriter().callText(Site, Command, {*Constant}) : std::nullopt;
        if (!Text)
          return Fix::impossible();
        Texts.push_back(*Text);
      }
    return rewriter().addCalls(Site, llvm::ArrayRef(Texts).take_front(Before.size()),
                               llvm::ArrayRef(Texts).drop_front(Before.size()));
  }

  void checkProgram() {
    const auto IsMain = [](const Timeline &Run) {
      return Run.Root->Decl && Run.Root->Decl->isMain();
    };
    if (llvm::none_of(model().timelines(), IsMain) || Standing->mayEnable(gl::DepthTest) ||
        model().graph().hasUnknownCallbacks() || !model().flow().skipped().empty())
      return;
    const Event *Clear = nullptr;
    for (const Timeline &Run : model().timelines())
      for (const Event &Step : Run.Events) {
        // A function in view that is not followed has a timeline of its own.
        if (isForeign(Step) && Step.kind() != Visit::Unfollowed)
          return;
        // Turned off once and for all, as for blended particles.
        if (Step.is(gl::Cmd::Disable) && Step.call().argument("cap").is(gl::DepthTest) &&
            !model().frames().everyFrame(Step) && Standing->mayEnable(gl::Blend) &&
            hasWord(nameOf(Step.frame().Runs->Decl), "init initialize setup main"))
          return;
        // One clear of every buffer only makes a new surface defined.
        if (!Clear && Step.does(gl::Action::Clear) &&
            clears(Step.call(), gl::DepthBufferBit) == true &&
            (clears(Step.call(), gl::StencilBufferBit) != true ||
             model().frames().everyFrame(Step)))
          Clear = &Step;
      }
    // Culling alone hides the far side of a convex shape.
    const bool ReliesOnCulling =
        hasCall(model(), {gl::Cmd::CullFace}) && Standing->mayEnable(gl::CullFace) &&
        !hasCall(model(), {gl::Cmd::DepthFunc, gl::Cmd::DepthMask, gl::Cmd::ClearDepth});
    if (Clear && !ReliesOnCulling && drawsSolids())
      report(*Clear->site(), "the program clears depth but never enables the depth test, so far "
                             "things are drawn over near ones; call glEnable(GL_DEPTH_TEST)")
          .suggestFix(addCalls(*Clear->site(), {{gl::Cmd::Enable, "GL_DEPTH_TEST"}}, {}),
                      "enable the test, if the scene is not meant to be drawn in order");
  }

  /// Whether the program draws anything that can hide a part of itself.
  bool drawsSolids() {
    constexpr int64_t VerticesOfQuad = 6;
    bool HasThirdCoordinate = false;
    for (const Timeline &Run : model().timelines()) {
      for (const Event &Step : Run.Events) {
        if (!Step.site() && isDraw(Step) && !nameOf(Step.callee()).ends_with("Character"))
          return true;
        if (!Step.site())
          continue;
        const llvm::StringRef Name = Step.site()->command().Name;
        if (Name.starts_with("glVertex3"))
          HasThirdCoordinate |= !Step.call().argument("z").is(0);
        else if (Step.is(gl::Cmd::VertexPointer) || Step.does(gl::Action::AttribPointer) ||
                 Step.does(gl::Action::AttribFormat))
          HasThirdCoordinate |= !Step.call().argument("size").is(2) &&
                                Step.call().argument("index").integer().value_or(0) == 0;
      }
    }
    return HasThirdCoordinate && llvm::any_of(model().timelines(), [&](const Timeline &Run) {
             int64_t Vertices = 0;
             return llvm::any_of(Run.Events, [&](const Event &Step) {
               if (Step.does(gl::Action::Clear))
                 Vertices = 0;
               else if (Step.does(gl::Action::Draw) && Step.site()->argument("count"))
                 Vertices += Step.call().argument("count").integer().value_or(VerticesOfQuad + 1);
               else if (Step.site() && Step.site()->command().Name.starts_with("glVertex3"))
                 Vertices += 1;
               return Vertices > VerticesOfQuad;
             });
           });
  }

  std::optional<StandingState> Standing;
  bool HasReported = false;
};

} // namespace

OPENGL_DEFINE_CHECK(DepthWriteWithoutTest)

} // namespace opengl_tidy
