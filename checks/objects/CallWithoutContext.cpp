/// An OpenGL call made while no context is current, or before the loader has run.
///
/// ## What it finds
///
/// A GL call, or the destruction of a wrapper that makes one:
///
/// - before a context is current, in `main` or in a function that starts the window library;
/// - through glad, GLEW, gl3w or Qt's function classes before their loader has run, or when it
///   never does;
/// - after the context is released or destroyed, as for a local of `main` that outlives
///   `glfwTerminate`, or a member of a class whose destructor calls it;
/// - on a new thread, or in an SDL timer's callback, that makes no context current;
/// - in the constructor or destructor of a `QOpenGLWidget` or `QOpenGLWindow`, or the constructor
///   of a `wxGLCanvas`, without `makeCurrent`.
///
/// It knows GLFW, SDL, GLUT, EGL, WGL, GLX, Emscripten, SFML, wxWidgets and Qt. Each stretch
/// without a context gives one finding, at its first call.
///
/// ## Why it matters
///
/// Such a call does nothing, or crashes on a pointer that is null or leads into an unloaded driver.
/// In Qt it may go to another widget's context, and delete that widget's objects.
///
/// ## Example
///
/// ```c
/// void close_window(GLuint texture) {
///   glfwTerminate();
///   glDeleteTextures(1, &texture);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void close_window(GLuint texture) {
///   glDeleteTextures(1, &texture);
///   glfwTerminate();
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The context must be missing on every path to the call. A function in another file is taken to
/// make a context current or to run the loader, unless it only returns data or the file goes on to
/// do so itself.

#include "Analysis/Contexts/Absences.h"
#include "Analysis/Contexts/Needs.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct AbsenceWording {
  Absence::Reason Why;
  llvm::StringLiteral When;
  llvm::StringLiteral Advice;
  llvm::StringLiteral Cause;
};

constexpr AbsenceWording AbsenceWordings[] = {
    {Absence::NotYetCurrent, "before a context is current", "make the context current first", ""},
    {Absence::Released, "after the context is released", "keep the context current until then",
     "the context is released here"},
    {Absence::Destroyed, "after the context is destroyed", "destroy the context last",
     "the context is destroyed here"},
    {Absence::NewThread, "on a thread that has no current context",
     "make a shared context current there, or leave the call to the drawing thread",
     "the thread starts here"},
    {Absence::WidgetConstructor, "in a widget's constructor, before its context is current",
     "move it to where the widget sets up its drawing, such as initializeGL", ""},
    {Absence::WidgetDestructor, "in a widget's destructor, where its context need not be current",
     "call makeCurrent first", ""},
    {Absence::NotLoaded, "before the loader has filled in its pointer",
     "run the loader once the context is current", ""},
};

constexpr size_t MaxOtherNeeds = 3;

/// The destructor's event, if the need arises from one.
const Event *destructionIn(const Absence::Need &Lack) {
  if (Lack.Destructor)
    return Lack.Destructor;
  return !Lack.At->site() && Lack.Call ? Lack.At : nullptr;
}

SourceLocation placeOfNeed(const Absence::Need &Lack) {
  const Event *Destruction = destructionIn(Lack);
  if (Destruction && Destruction->expr())
    return Destruction->expr()->getExprLoc();
  if (const FieldDecl *Field = Destruction ? fieldOfObject(*Destruction) : nullptr)
    return Field->getLocation();
  if (!Lack.Call)
    return Lack.At->expr() ? Lack.At->expr()->getExprLoc() : SourceLocation();
  return Lack.Call->expr().getExprLoc();
}

/// A failed start that leaves through the common cleanup deletes nothing, and unlike a loader's
/// pointer, a function of the library itself is safe to call.
bool isIdleCleanup(const Absence &Stretch) {
  return Stretch.Why == Absence::NotYetCurrent &&
         llvm::all_of(Stretch.Needs, [](const Absence::Need &Lack) {
           return Lack.Call && !destructionIn(Lack) && Lack.At->frame().Caller &&
                  Lack.Call->command().Name.starts_with("glDelete") &&
                  Lack.Call->expr().getDirectCallee();
         });
}

class CallWithoutContext : public GlCheck {
  void checkFile() override {
    for (const Absence &Stretch : contextAbsences(model()))
      if (!Stretch.Needs.empty() && placeOfNeed(Stretch.Needs.front()).isValid() &&
          !isIdleCleanup(Stretch))
        reportStretch(Stretch);
  }

  void reportStretch(const Absence &Stretch) {
    const AbsenceWording &Words = *llvm::find_if(
        AbsenceWordings, [&](const AbsenceWording &Row) { return Row.Why == Stretch.Why; });
    const Absence::Need &First = Stretch.Needs.front();
    const SourceLocation Where = placeOfNeed(First);
    const bool IsDestruction = destructionIn(First) != nullptr;
    Finding &Found =
        report(Where, IsDestruction ? "the destruction of this object calls %0 %1, so %2; %3"
                                    : "%0 is called %1, so %2; %3")
        << (First.Call ? First.Call->command().Name.str()
                       : First.At->callee()->getQualifiedNameAsString())
        << Words.When
        << (Stretch.Why == Absence::NotLoaded ? "the program crashes"
                                              : "the call does nothing or crashes")
        << (IsDestruction && Stretch.Cause && Stretch.Why != Absence::NewThread
                ? "end its life before the context's"
                : Words.Advice);
    if (First.Call && IsDestruction)
      Found.note(First.Call->expr().getExprLoc(), "the call is here");
    else if (First.Call)
      Found.about(First.Call->expr());
    if (!IsDestruction)
      noteCallers(Found, First.At->frame());
    if (Stretch.Cause)
      Found.note(Stretch.Cause->getExprLoc(), Words.Cause);
    else if (Stretch.Remedy)
      Found.note(Stretch.Remedy->getExprLoc(), Stretch.Why == Absence::NotLoaded
                                                   ? "the loader runs here"
                                                   : "the context is made current here");
    const size_t Limit = Found.Notes.size() + MaxOtherNeeds;
    for (const Absence::Need &Other : Stretch.Needs)
      if (destructionIn(Other) && placeOfNeed(Other) != Where && Found.Notes.size() < Limit)
        Found.note(placeOfNeed(Other), "this object is destroyed too late as well");
  }

  /// The call, in the function that was analysed, that leads to the GL call.
  static void noteCallers(Finding &Found, const Frame &Inner) {
    const Frame *Outer = &Inner;
    while (Outer->Caller && Outer->Caller->Caller)
      Outer = Outer->Caller;
    if (Outer->Call)
      Found.note(Outer->Call->getExprLoc(), "it is reached from here");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(CallWithoutContext)

} // namespace opengl_tidy
