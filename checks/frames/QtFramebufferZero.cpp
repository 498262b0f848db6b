/// Framebuffer 0 bound inside a `QOpenGLWidget`.
///
/// ## What it finds
///
/// `glBindFramebuffer` with 0, in a method of a class derived from `QOpenGLWidget` or in a helper
/// that one calls, followed by anything that may draw or read pixels.
///
/// While the widget paints, plain `QOpenGLFunctions` and `QOpenGLExtraFunctions` turn 0 into the
/// widget's framebuffer, so those calls are left alone there. Versioned classes such as
/// `QOpenGLFunctions_3_3_Core` and other loaders never do, and nothing does in `resizeGL` or in an
/// event handler.
///
/// ## Why it matters
///
/// The widget shows a framebuffer object of its own. What is drawn to framebuffer 0 never appears,
/// and the widget stays blank or frozen.
///
/// ## Example
///
/// ```cpp
/// // As <QOpenGLWidget> declares it.
/// struct QOpenGLWidget {
///   GLuint defaultFramebufferObject() const;
/// };
///
/// struct View : QOpenGLWidget {
///   void paintGL() {
///     glBindFramebuffer(GL_FRAMEBUFFER, 0);
///     glClear(GL_COLOR_BUFFER_BIT);
///   }
/// };
/// ```
///
/// ## Use instead
///
/// ```cpp
/// // As <QOpenGLWidget> declares it.
/// struct QOpenGLWidget {
///   GLuint defaultFramebufferObject() const;
/// };
///
/// struct View : QOpenGLWidget {
///   void paintGL() {
///     glBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
///     glClear(GL_COLOR_BUFFER_BIT);
///   }
/// };
/// ```
///
/// ## Fix
///
/// Suggested: 0 becomes `defaultFramebufferObject()`, where it is written in a method of the
/// widget.
///
/// ## Limits
///
/// A renderer in another source file than the widget is not checked.

#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

bool isWidgetCode(const Function &F) { return F.Decl && isInSubclassOf(*F.Decl, "QOpenGLWidget"); }

class QtFramebufferZero : public GlCheck {
  void checkFile() override {
    if (!hasCall(model(), {gl::Cmd::BindFramebuffer, gl::Cmd::BindFramebufferEXT}))
      return;
    for (const Timeline &Run : model().timelines())
      if (isWidgetCode(*Run.Root))
        for (const auto [Index, Step] : llvm::enumerate(Run.Events))
          if (bindsFramebuffer(Step) && !isRedirected(*Step.site(), *Run.Root))
            for (const Value &Name : Step.call().argument("framebuffer").alternatives())
              if (Name.is(0) && Name.origin() && isUsed(Run, Index, Name.when()))
                reportZero(Name);
  }

  /// Whether Qt calls the method itself, at a time when the widget is not painting.
  static bool runsOutsidePainting(const Function &Root) {
    const llvm::StringRef Name = nameOf(Root.Decl);
    return Name == "initializeGL" || Name == "resizeGL" ||
           (Name.ends_with("Event") && Name != "paintEvent");
  }

  static bool isRedirected(const CallSite &Bind, const Function &Root) {
    const auto *Method =
        llvm::dyn_cast_or_null<clang::CXXMethodDecl>(Bind.expr().getDirectCallee());
    return Method && nameOf(Method->getParent()) == "QOpenGLFunctions" &&
           !runsOutsidePainting(Root);
  }

  /// Qt binds the widget's framebuffer anew before it calls paintGL.
  bool isUsed(const Timeline &Run, size_t Position, Condition When) {
    Conditions &Paths = model().paths();
    const Value Target = Run.Events[Position].call().argument("target");
    const bool Draws = !Target.is(gl::ReadFramebuffer);
    const bool Reads = !Target.is(gl::DrawFramebuffer);
    const bool Paints = !runsOutsidePainting(*Run.Root);
    for (const Event &Step : llvm::drop_begin(Run.Events, Position + 1)) {
      if (!Paths.overlap(When, Step.when()))
        continue;
      const Value Other = bindsFramebuffer(Step) ? Step.call().argument("target") : Value();
      if (Other.is(gl::Framebuffer) || Other.is(Draws ? gl::DrawFramebuffer : gl::ReadFramebuffer))
        When = Paths.both(When, negate(Step.when()));
      else if (Step.does(gl::Action::Blit) || (Reads && Step.does(gl::Action::ReadPixels)) ||
               (Draws &&
                (isDraw(Step) || Step.does(gl::Action::Clear) || (Paints && isForeign(Step)))))
        return true;
    }
    return false;
  }

  void reportZero(const Value &Zero) {
    Finding &Found = report(Zero, "a QOpenGLWidget shows a framebuffer of its own, so what goes to "
                                  "framebuffer 0 never appears; bind defaultFramebufferObject()");
    const Function *In = Zero.originFunction();
    const auto *Method = In ? llvm::dyn_cast_or_null<clang::CXXMethodDecl>(In->Decl) : nullptr;
    const bool IsStored = passedThrough(Zero, Trail::Stored);
    if (Method && !IsStored && !Method->isStatic() && isWidgetCode(*In) &&
        !llvm::isa<clang::CXXRecordDecl>(Method->getParent()->getParent()) &&
        !Method->getParent()->isLocalClass() &&
        Method->getBody()->getSourceRange().fullyContains(Zero.origin()->getSourceRange()))
      Found.in(*In).suggestFix(
          rewriter().replace(*Zero.origin(), *In, "defaultFramebufferObject()"),
          "bind the widget's framebuffer, if its context is current here");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(QtFramebufferZero)

} // namespace opengl_tidy
