/// `glFlush` or `glFinish` just before a swap.
///
/// ## What it finds
///
/// A `glFlush` or `glFinish` with nothing of consequence between it and the swap of WGL, GLX, EGL,
/// GLFW, SDL, GLUT, SFML, wxWidgets or Qt, also where either is in a helper. Tidying up, such as
/// `glPopMatrix` or `glDisable`, is of no consequence.
///
/// It leaves alone a flush that publishes a fence, a `glFinish` between clock readings or behind a
/// switch of its own, a window with one buffer, a flush that some paths follow with no swap, and a
/// function of your own that is merely named `SwapBuffers`.
///
/// ## Why it matters
///
/// The swap flushes by itself. `glFinish` also makes the CPU wait until the GPU is idle, so the two
/// no longer work at the same time and the frame rate drops.
///
/// ## Example
///
/// ```c
/// void present(GLFWwindow *window) {
///   glFinish();
///   glfwSwapBuffers(window);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void present(GLFWwindow *window) {
///   glfwSwapBuffers(window);
/// }
/// ```
///
/// ## Fix
///
/// Safe for `glFlush`: the call is removed. Suggested for `glFinish`, which may be there to cut
/// latency, and for a flush at the end of a function that other files can call.
///
/// ## Limits
///
/// The flush and the swap must be in one source file and its headers.

#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Frames/Windows.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

/// Whether the step could need the commands to have been sent, or adds more of them.
bool isOfConsequence(const Event &Step) {
  if (Step.site())
    return !llvm::is_contained({gl::Cmd::Flush, gl::Cmd::Finish, gl::Cmd::GetError,
                                gl::Cmd::PopMatrix, gl::Cmd::MatrixMode, gl::Cmd::UseProgram,
                                gl::Cmd::BindVertexArray, gl::Cmd::Disable,
                                gl::Cmd::DisableClientState, gl::Cmd::DisableVertexAttribArray},
                               Step.site()->id());
  if (Step.kind() != Visit::Library && !Step.isOpaque())
    return false;
  const auto *Callee = llvm::dyn_cast_or_null<clang::FunctionDecl>(Step.callee());
  if (!Callee || readsClock(*Callee) || waitsOrSignals(*Callee) ||
      libraryEffect(*Callee) == LibraryEffect::SwitchesContext)
    return true;
  // Getters fetch what the swap is called on, as in `context()->swapBuffers(this)`.
  const auto *Method = llvm::dyn_cast<clang::CXXMethodDecl>(Callee);
  if (Method && Method->isConst() && Method->param_empty() && isInSystemHeader(*Method))
    return false;
  return Step.isOpaque() || (Callee->hasBody() && !isInSystemHeader(*Callee));
}

class RedundantFlushBeforeSwap : public GlCheck {
  struct Verdict {
    const Event *Swap = nullptr;
    bool IsNeeded = false;
    /// It also ends a function whose callers are out of view.
    bool HasOtherCallers = false;
  };

  void checkFile() override {
    if (!hasCall(model(), {gl::Cmd::Flush, gl::Cmd::Finish}))
      return;
    for (const Timeline &Run : model().timelines())
      judgeAll(Run);
    const auto IsRedundant = [](const auto &Each) {
      return Each.second.Swap && !Each.second.IsNeeded;
    };
    if (llvm::none_of(Verdicts, IsRedundant) || windowLacks(model(), WindowBuffer::Back))
      return;
    for (const auto &[Site, Found] : llvm::make_filter_range(Verdicts, IsRedundant))
      reportFlush(*Site, Found);
  }

  void judgeAll(const Timeline &Run) {
    Conditions &Paths = model().paths();
    Condition Fenced = Never;
    for (const auto [Index, Step] : llvm::enumerate(Run.Events)) {
      if (Step.is(gl::Cmd::FenceSync))
        Fenced = Paths.either(Fenced, Step.when());
      else if (isSwap(Step))
        Fenced = Paths.both(Fenced, negate(Step.when()));
      if (!Step.is(gl::Cmd::Flush) && !Step.is(gl::Cmd::Finish))
        continue;
      Verdict &Found = Verdicts[Step.site()];
      Found.IsNeeded |= Paths.overlap(Fenced, Step.when());
      if (!Found.IsNeeded)
        judge(Run, Index, Found);
      if (!Found.IsNeeded && Found.Swap && Step.is(gl::Cmd::Finish))
        Found.IsNeeded = isTimed(Run.Events, Index) || isOptional(Step, *Found.Swap);
    }
  }

  /// As in `if (settings.finish) glFinish();`, which somebody has chosen to offer.
  bool isOptional(const Event &Finish, const Event &Swap) {
    if (!model().paths().overlap(Swap.when(), negate(Finish.when())))
      return false;
    const clang::Expr *Call = Finish.expr();
    for (const Frame *In = &Finish.frame(); Call && In && In->Runs->Decl;
         Call = In->Call, In = In->Caller) {
      const Syntax &Text = model().syntax(*In->Runs->Decl);
      const clang::Stmt *Parent = Text.parent(*Call);
      if (const auto *Block = llvm::dyn_cast_or_null<clang::CompoundStmt>(Parent);
          Block && Block->size() == 1)
        Parent = Text.parent(*Block);
      if (const auto *If = llvm::dyn_cast_or_null<clang::IfStmt>(Parent); If && !If->getElse())
        return true;
    }
    return false;
  }

  void judge(const Timeline &Run, size_t Position, Verdict &Found) {
    Conditions &Paths = model().paths();
    Condition Pending = Run.Events[Position].when();
    const Event *Swap = nullptr;
    for (const Event &Step : llvm::drop_begin(Run.Events, Position + 1)) {
      if (Pending == Never || Found.IsNeeded)
        break;
      if (!Paths.overlap(Pending, Step.when()))
        continue;
      if (isSwap(Step)) {
        Swap = &Step;
        Pending = Paths.both(Pending, negate(Step.when()));
      } else if (Step.kind() == Visit::Leave && !Step.frame().Caller) {
        Found.HasOtherCallers = true;
        Found.IsNeeded = Swap != nullptr;
      } else {
        Found.IsNeeded = isOfConsequence(Step);
      }
    }
    if (!Found.Swap)
      Found.Swap = Swap;
  }

  void reportFlush(const CallSite &Site, const Verdict &Found) {
    const bool Waits = Site.is(gl::Cmd::Finish);
    Finding &Made =
        report(Site, Waits ? "glFinish just before the swap makes the CPU wait for the GPU, which "
                             "lowers the frame rate; remove it"
                           : "glFlush just before the swap repeats what the swap does, and costs "
                             "a trip to the driver; remove it");
    Made.note(Found.Swap->expr()->getExprLoc(), "the buffers are swapped here");
    if (Waits)
      Made.suggestFix(rewriter().remove(Site), "remove it, unless it is there to cut latency");
    else if (Found.HasOtherCallers)
      Made.suggestFix(rewriter().remove(Site), "remove it, if callers in other files swap too");
    else
      Made.safeFix(rewriter().remove(Site));
  }

  llvm::MapVector<const CallSite *, Verdict> Verdicts;
};

} // namespace

OPENGL_DEFINE_CHECK(RedundantFlushBeforeSwap)

} // namespace opengl_tidy
