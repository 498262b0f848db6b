/// A framebuffer whose status nothing reads.
///
/// ## What it finds
///
/// A framebuffer that the file makes and attaches images to, and for which it never reads the
/// result of `glCheckFramebufferStatus`. A check made before anything is attached, or while another
/// framebuffer is bound, does not count. Nor does a status that is taken for true or false.
///
/// It stays silent if code in another file finds the framebuffer bound, or is given its name,
/// before it is first used.
///
/// ## Why it matters
///
/// Which formats can be drawn into, and in which combinations, differs between drivers. Where the
/// framebuffer is incomplete, every draw fails with `GL_INVALID_FRAMEBUFFER_OPERATION` and the user
/// sees a black picture with no explanation.
///
/// ## Example
///
/// ```c
/// GLuint make_target(GLuint texture) {
///   GLuint target;
///   glGenFramebuffers(1, &target);
///   glBindFramebuffer(GL_FRAMEBUFFER, target);
///   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
///   glBindFramebuffer(GL_FRAMEBUFFER, 0);
///   return target;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_target(GLuint texture) {
///   GLuint target;
///   glGenFramebuffers(1, &target);
///   glBindFramebuffer(GL_FRAMEBUFFER, target);
///   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
///   if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
///     glDeleteFramebuffers(1, &target);
///     return 0;
///   }
///   glBindFramebuffer(GL_FRAMEBUFFER, 0);
///   return target;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A framebuffer that is returned unbound is reported even if another file binds it again to check
/// it. One check anywhere in the file covers all framebuffers kept in the same variable or field.

#include "Analysis/Callers.h"
#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

bool soundsLikeCheck(const clang::NamedDecl *Function) {
  return llvm::any_of(
      std::array{"check", "complete", "status", "valid", "verify"},
      [&](const char *Word) { return nameOf(Function).contains_insensitive(Word); });
}

class UncheckedFramebuffer : public GlCheck {
  void checkFile() override {
    for (const CallSite &Site : model().calls())
      if (Site.does(gl::Action::CheckStatus) && isTakenForBoolean(Site))
        report(Site,
               "an incomplete framebuffer's status is not 0 either, so this test tells nothing and "
               "the picture is black with no explanation; compare it with GL_FRAMEBUFFER_COMPLETE");
    if (!hasCall(model(), gl::Action::Attach))
      return;
    const Framebuffers Known(model());
    if (Known.builds().empty() || checksUnknownFramebuffer())
      return;
    // One finding for a framebuffer whose last attachment depends on the caller, or that several
    // methods each add to.
    llvm::DenseSet<std::pair<const CallSite *, const CallSite *>> Reported;
    for (const FramebufferBuild &Build : Known.builds())
      if (isUnchecked(Build) && !repeatsAnother(Build, Known) &&
          Reported.insert({makerOf(Build), isAddedTo(Build) ? nullptr : Build.First->site()})
              .second)
        report(*Build.Last->site(),
               "nothing reads the status of this framebuffer, so where a driver rejects it the "
               "picture is black with no explanation; test the result of %0")
            << (Build.Last->site()->effect().NameIndex ? "glCheckNamedFramebufferStatus"
                                                       : "glCheckFramebufferStatus");
  }

  bool isTakenForBoolean(const CallSite &Status) {
    const clang::Stmt *Child = &Status.expr();
    const clang::Stmt *Parent = Status.function().Decl
                                    ? model().syntax(*Status.function().Decl).writtenParent(Child)
                                    : nullptr;
    const auto *Not = llvm::dyn_cast_or_null<clang::UnaryOperator>(Parent);
    const auto *If = llvm::dyn_cast_or_null<clang::IfStmt>(Parent);
    return (Not && Not->getOpcode() == clang::UO_LNot) || (If && If->getCond() == Child);
  }

  static bool isAddedTo(const FramebufferBuild &Build) {
    return llvm::any_of(Build.Name.alternatives(),
                        [](const Value &Each) { return Each.variable(); });
  }

  const CallSite *makerOf(const FramebufferBuild &Build) {
    return &model().objects().makers(Build.Name).front().site();
  }

  /// Whether it changes the images of a framebuffer that is reported where it is made.
  bool repeatsAnother(const FramebufferBuild &Build, const Framebuffers &Known) {
    return !Build.Name.source() && llvm::any_of(Known.builds(), [&](const FramebufferBuild &Other) {
      return Other.Name.source() && isUnchecked(Other) && makerOf(Other) == makerOf(Build);
    });
  }

  /// Whether some check is of a framebuffer that cannot be traced, and so may be of any.
  bool checksUnknownFramebuffer() {
    const auto IsUntraced = [&](const GlCall &Call) {
      return !Call.object().is(0) && model().objects().makers(Call.object()).empty();
    };
    return hasCall(model(), [&](const CallSite &Site) {
      return Site.does(gl::Action::CheckStatus) &&
             llvm::all_of(model().instances(Site), IsUntraced);
    });
  }

  bool isUnchecked(const FramebufferBuild &Build) {
    const Objects &Known = model().objects();
    // A public helper is judged where it is called.
    if (Build.IsHandedOver || !Build.Run->Root->Callers.empty() ||
        Known.makers(Build.Name).empty() || attachedImage(Build.First->call()).is(0))
      return false;
    bool IsUsedElsewhere = false;
    for (const GlCall &Call : Known.callsOn(Build.Name)) {
      const bool IsTooEarly = Call.does(gl::Action::CheckStatus) &&
                              Call.state().get(Cell::Attachment, {Call.object()}).isDefault();
      if (Call.does(gl::Action::CheckStatus) && !IsTooEarly && isRead(Call.site()))
        return false;
      IsUsedElsewhere |= Call.does(gl::Action::Clear);
    }
    return (!Build.IsLeftBound || IsUsedElsewhere) && !mayBeCheckedUnseen(Build);
  }

  bool isRead(const CallSite &Status) {
    const clang::FunctionDecl *In = Status.function().Decl;
    return !In || !isResultDiscarded(model(), Status.expr(), *In);
  }

  /// By a function or method of another file, or in code that this build leaves out.
  bool mayBeCheckedUnseen(const FramebufferBuild &Build) {
    for (const Event *Step = Build.Last; Step != &Build.Run->Events.back(); ++Step)
      if (isForeign(*Step) && soundsLikeCheck(Step->callee()) &&
          !nameOf(Step->callee()).contains_insensitive("error"))
        return true;
    // After a loop that makes it on some pass, the analysis no longer knows what is bound.
    for (const Event *Step = Build.Last; Step != &Build.Run->Events.back(); ++Step)
      if (Step->does(gl::Action::CheckStatus) && isWithin(Build.Last->frame(), Step->frame()) &&
          isRead(*Step->site()) &&
          llvm::any_of(Step->call().object().alternatives(), [](const Value &Name) {
            return !Name.source() && !Name.variable() && !Name.is(0);
          }))
        return true;
    for (const clang::ValueDecl *Holder : model().objects().holders(Build.Name))
      if (const auto *Class = llvm::dyn_cast<clang::CXXRecordDecl>(Holder->getDeclContext()))
        for (const clang::CXXMethodDecl *Method : Class->methods())
          if (!Method->isDefined() && soundsLikeCheck(Method))
            return true;
    const Function &Builder = *Build.Last->frame().Runs;
    const auto IsStatus = [](const CallSite *Site) { return Site->does(gl::Action::CheckStatus); };
    return Builder.Decl && llvm::none_of(Builder.GlCalls, IsStatus) &&
           asksInAssertion(rewriter().text(*Builder.Decl->getBody()).value_or(""));
  }

  static bool asksInAssertion(llvm::StringRef Body) {
    return llvm::any_of(llvm::split(Body, ';'), [](llvm::StringRef Statement) {
      return Statement.contains("FramebufferStatus") &&
             (Statement.contains_insensitive("assert") || Statement.contains("DEBUG"));
    });
  }
};

} // namespace

OPENGL_DEFINE_CHECK(UncheckedFramebuffer)

} // namespace opengl_tidy
