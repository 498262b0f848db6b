/// An object that is bound only to be edited, on a target with direct state access.
///
/// ## What it finds
///
/// Calls that edit or query a texture, buffer, vertex array, framebuffer or renderbuffer through
/// its binding where the target has GL 4.5, or a guard has found `ARB_direct_state_access`. Also
/// `glActiveTexture` with `glBindTexture`, and binds that only DSA calls follow. Calls that share a
/// bind or a `glGen*` are one finding.
///
/// ## Why it matters
///
/// A bind for an edit replaces what other code had bound, and an edit after a forgotten bind
/// changes the wrong object. Neither is an error to OpenGL.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.5-core
/// GLuint make_buffer(const void *data, GLsizeiptr size) {
///   GLuint buffer;
///   glGenBuffers(1, &buffer);
///   glBindBuffer(GL_ARRAY_BUFFER, buffer);
///   glBufferData(GL_ARRAY_BUFFER, size, data, GL_STATIC_DRAW);
///   glBindBuffer(GL_ARRAY_BUFFER, 0);
///   return buffer;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.5-core
/// GLuint make_buffer(const void *data, GLsizeiptr size) {
///   GLuint buffer;
///   glCreateBuffers(1, &buffer);
///   glNamedBufferData(buffer, size, data, GL_STATIC_DRAW);
///   return buffer;
/// }
/// ```
///
/// ## Fix
///
/// Safe: each edit names its object, `glGen*` becomes `glCreate*`, and the binds that no code can
/// rely on are removed. Suggested: the same across calls that are out of view, and the removal of
/// binds that outlast the function. Run the fixes until nothing changes; see
/// [Moving to DSA](../dsa.md).
///
/// ## Limits
///
/// An edit is reported only if its bind is in view, and rewritten only if some expression at its
/// place gives the bound name. A name whose value is unknown is taken not to be 0. `glTexImage*`
/// has no DSA form: `opengl-use-immutable-storage` turns it into calls that have.

#include "Check/GlCheck.h"
#include "Registry/DsaTwins.h"
#include "Rewrite/Dsa/SetUps.h"

namespace opengl_tidy {
namespace {

class UseDsa : public GlCheck {
  void checkFile() override {
    for (const SetUp &Each : findSetUps(model())) {
      Finding &Found = describe(*Each.Edit);
      if (Each.Bind && Each.Bind != Each.Edit)
        Found.note(*Each.Bind, "the object is bound here");
      // A mistake in one of the edits is another matter, so only the binds are marked.
      Found.Subjects.clear();
      for (const CallSite *Site : Each.Sites)
        if (Site->does(gl::Action::Bind))
          Found.about(Site->expr());
      if (Each.Suggestion.empty())
        Found.safeFix(Each.Rewrite);
      else
        Found.suggestFix(Each.Rewrite, Each.Suggestion);
    }
  }

  Finding &describe(const CallSite &Site) {
    if (Site.does(gl::Action::SelectUnit))
      return report(Site, "glActiveTexture changes the unit that later edits go to, though the "
                          "target can bind without it; use glBindTextureUnit");
    const gl::DsaTwin *Twin = gl::findDsaTwin(Site.id());
    const bool AttachesElements =
        Site.is(gl::Cmd::BindBuffer) &&
        model().instances(Site).front().argument("target").is(gl::ElementArrayBuffer);
    if (!Twin && !AttachesElements)
      return report(Site, "%0 serves only DSA calls, which need no binding, and replaces what "
                          "other code had bound; remove it")
             << Site.command();
    return report(Site, "%0 works on whatever is bound, so this set-up disturbs the bindings of "
                        "other code; name the object with %1")
           << Site.command() << gl::command(Twin ? Twin->Named : gl::Cmd::VertexArrayElementBuffer);
  }
};

} // namespace

OPENGL_DEFINE_CHECK(UseDsa)

} // namespace opengl_tidy
