/// A member function that binds an object to work on it, and leaves the caller's binding changed.
///
/// ## What it finds
///
/// A method that binds a texture, buffer, vertex array, framebuffer or program only to edit, read
/// or blit it, and does not put back what was bound. Binding 0 afterwards restores nothing.
///
/// These are not reported: a method that draws, or whose name says that it binds (`bind`, `use`,
/// `draw`, `begin`, `setShader`); a binding that is saved and restored, by hand, from a cache or by
/// a scope guard; a copy target, or a texture unit or target that serves nothing but edits; and,
/// unless the option asks for them, constructors and other methods that create an object.
///
/// ## Why it matters
///
/// Nothing at the call shows that a setter or getter changes global state. The caller's next draw
/// or edit then goes to the wrong object, depending on the order of calls that look unrelated.
///
/// ## Example
///
/// ```cpp
/// // Target: gl-4.5-core
/// struct Texture {
///   void set_wrap(GLint mode) {
///     glBindTexture(GL_TEXTURE_2D, name);
///     glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode);
///   }
///   GLuint name;
/// };
/// ```
///
/// ## Use instead
///
/// ```cpp
/// // Target: gl-4.5-core
/// struct Texture {
///   void set_wrap(GLint mode) { glTextureParameteri(name, GL_TEXTURE_WRAP_S, mode); }
///   GLuint name;
/// };
/// ```
///
/// ## Fix
///
/// Safe where the target has direct state access and the fix of `opengl-use-dsa` is safe: the edits
/// become DSA calls. The next round removes the bind, safely if no later code can rely on it.
///
/// Suggested on other targets: read the binding with `glGetIntegerv` first, and bind it again after
/// the last edit. There is no such fix if the method can return in between, or if its target
/// varies.
///
/// ## Limits
///
/// A function in another file that the method calls after the bind may draw or restore, so the
/// method is not reported. Nor are the methods of a whole renderer: a class that draws and has 100
/// OpenGL calls or more, or 50 if its name says that it is one. Nor is a setter of uniforms, if the
/// file draws in several functions and each of them first chooses its own program.
///
/// ## Options
///
/// `opengl-hidden-bind.Constructors`: also report constructors and other methods that create the
/// object. Default: `false`.

#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "Registry/Lifetimes.h"
#include "Rewrite/Dsa/SetUps.h"
#include "Rewrite/SavedBindings.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class HiddenBind : public GlCheck {
  SmallVector<Flag, 1> flags() override { return {{"Constructors", &WithConstructors}}; }

  void checkFile() override {
    const std::vector<HiddenBinding> All = hiddenBindings(model(), WithConstructors);
    if (All.empty())
      return;
    const std::vector<SetUp> SetUps = findSetUps(model());
    for (const SetUp &Each : SetUps)
      for (const CallSite *Site : Each.Sites)
        SetUpOf[Site] = &Each;
    for (const HiddenBinding &Hidden : All)
      reportMethod(Hidden);
  }

  void reportMethod(const HiddenBinding &Hidden) {
    const HiddenBinding::Bind &First = Hidden.Binds.front();
    const auto &Method = *cast<CXXMethodDecl>(Hidden.Method->Runs->Decl);
    const Expr *Step = Hidden.stepTo(*First.At);
    const bool HasDsa = model().targetAt(First.At->call()).provides(gl::Cmd::CreateTextures);
    Finding &Found =
        report(Step ? Step->getExprLoc() : Method.getLocation(),
               "'%0' binds a %1 only to work on it and leaves %2 bound, so the caller's next draw "
               "or edit goes to the wrong %1; %3")
        << Method.getNameAsString() << gl::nounFor(First.At->site()->effect().Subject)
        << (First.Unbind ? "0" : "it")
        << (HasDsa ? "use direct state access" : "save the binding and restore it");
    Found.in(*Hidden.Method->Runs).about(*Hidden.FirstEdit->expr());
    if (Step != First.At->expr())
      Found.note(First.At->expr()->getExprLoc(), "the bind is here");
    if (First.Unbind)
      Found.note(First.Unbind->expr()->getExprLoc(),
                 "binding 0 does not restore the caller's binding");
    Found.noteToShow(model().ownership().useInMainFile(*Method.getParent()),
                     "the class is used here");

    const SetUp *Dsa = SetUpOf.lookup(Hidden.FirstEdit->site());
    Dsa = Dsa ? Dsa : SetUpOf.lookup(First.At->site());
    if (Dsa)
      for (const CallSite *Site : Dsa->Sites)
        Found.about(Site->expr());
    if (Dsa && Dsa->Rewrite && Dsa->Suggestion.empty())
      Found.safeFix(Dsa->Rewrite);
    else if (Dsa && Dsa->Rewrite)
      Found.suggestFix(Dsa->Rewrite, Dsa->Suggestion);
    else
      Found.suggestFix(
          saveAndRestore(model(), Hidden),
          "save and restore the binding, assuming that no caller relies on the change");
  }

  bool WithConstructors = false;
  llvm::DenseMap<const CallSite *, const SetUp *> SetUpOf;
};

} // namespace

OPENGL_DEFINE_CHECK(HiddenBind)

} // namespace opengl_tidy
