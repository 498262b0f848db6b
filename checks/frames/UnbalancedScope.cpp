/// A begin without its end, a push without its pop, or a call that `glBegin` does not allow.
///
/// ## What it finds
///
/// `glBegin`, a push of a matrix, attributes, a name or a debug group, a query, a display list,
/// conditional rendering or transform feedback that some path leaves open: by an early `return` or
/// `continue`, by a pop on another matrix stack, or because the closing call is missing. It also
/// finds a call such as `glBindTexture` or `glGetError` between `glBegin` and `glEnd`, and a
/// function that draws and then closes a scope which nothing has opened.
///
/// Helpers that share a pair, scope guards, pairs under the same condition, and a name that stays
/// on the stack until the selection ends are left alone.
///
/// ## Why it matters
///
/// What follows is drawn with the wrong transform or state, or not at all. A stack overflows after
/// a few dozen frames, so the picture breaks shortly after the start, far from the cause.
///
/// ## Example
///
/// ```c
/// void draw_badge(int is_hidden) {
///   glPushMatrix();
///   glTranslatef(0.5f, 0.5f, 0);
///   if (is_hidden)
///     return;
///   glRectf(0, 0, 0.25f, 0.25f);
///   glPopMatrix();
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void draw_badge(int is_hidden) {
///   if (is_hidden)
///     return;
///   glPushMatrix();
///   glTranslatef(0.5f, 0.5f, 0);
///   glRectf(0, 0, 0.25f, 0.25f);
///   glPopMatrix();
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A constructor, or a function with a word such as `begin`, `push` or `setup` in its name, may
/// leave a scope open for its caller. Paths that throw are not followed.

#include "Analysis/Frames/OpenScopes.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class UnbalancedScope : public GlCheck {
  void checkFile() override {
    for (const ScopeFault &Fault : findScopeFaults(model()))
      if (Fault.Is == ScopeFault::InsideBegin)
        reportIntruder(Fault);
      else if (Fault.Is == ScopeFault::NeverOpened)
        report(*Fault.Open->site(), "%0 has no %1 before it, so it fails or ends the scope of a "
                                    "caller; add the matching %1")
            << Fault.Open->site()->command()
            << gl::command(gl::scopeKindOf(Fault.Open->site()->id())->Opens);
      else
        reportLeak(Fault);
  }

  void reportIntruder(const ScopeFault &Fault) {
    const Event &Call = *Fault.Other;
    (report(Call.expr()->getBeginLoc(),
            "%0 is not allowed between glBegin and glEnd, so it fails "
            "with GL_INVALID_OPERATION and does nothing; move it outside")
     << (Call.site() ? Call.site()->command().Name : nameOf(Call.callee())))
        .about(*Call.expr())
        .note(Fault.Where->getBeginLoc(), "glBegin is called here");
  }

  void reportLeak(const ScopeFault &Fault) {
    const CallSite &Open = *Fault.Open->site();
    const gl::ScopeKind &Kind = *gl::scopeKindOf(Open.id());
    const bool IsPartial = Fault.Is == ScopeFault::SomePaths;
    Finding &Found =
        report(Fault.Where->getBeginLoc(),
               IsPartial ? "%0 is left open on some paths, so %1; call %2 on every way out"
                         : "%0 is never closed, so %1; add the matching %2")
        << Open.command() << Kind.Symptom << gl::command(Kind.Closes);
    Found.about(*Fault.Where);
    if (Fault.Where != &Open.expr())
      Found.note(Open, "it is opened here");
    if (Fault.Other)
      Found.note(Fault.Other->expr()->getBeginLoc(),
                 IsPartial ? "only some paths get here" : "this call closes another one");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(UnbalancedScope)

} // namespace opengl_tidy
