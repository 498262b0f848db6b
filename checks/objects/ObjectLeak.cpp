/// An object whose name is lost while it is alive.
///
/// ## What it finds
///
/// - A member that a class creates and its destructor forgets, or deletes only in part.
/// - A field of a struct that a function such as `mesh_destroy` forgets, while it deletes others.
/// - A member or global that gets a new name on each call, as on a resize or reload, while the old
///   one is never deleted.
/// - A fence that is kept and waited for, and never deleted.
/// - A name that an early return drops, although other paths delete, keep or return it.
/// - A name that is overwritten, or that goes out of scope with nothing left to use its object.
///
/// Objects that are made once and serve until the program ends are not reported, nor names that are
/// stored, returned or given to other code, nor members that an explicit method frees.
///
/// ## Why it matters
///
/// The driver keeps an object and its memory until it is deleted or the context ends. The program
/// slows down as video memory fills, and then fails with `GL_OUT_OF_MEMORY`.
///
/// ## Example
///
/// ```c
/// static GLuint target;
///
/// void resize_target(int width, int height) {
///   glGenTextures(1, &target);
///   glBindTexture(GL_TEXTURE_2D, target);
///   glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, width, height);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// static GLuint target;
///
/// void resize_target(int width, int height) {
///   glDeleteTextures(1, &target);
///   glGenTextures(1, &target);
///   glBindTexture(GL_TEXTURE_2D, target);
///   glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, width, height);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Where its callers are out of view, a function's name tells whether it runs once (`init`,
/// `setup`) or repeatedly (`resize`, `reload`, `update`, `draw`). A path that throws is not
/// followed. A class without a destructor is taken to live as long as the program. One with an
/// empty destructor whose objects are copied is taken for a handle.

#include "Analysis/Engine/Record.h"
#include "Analysis/Names/ForgottenMembers.h"
#include "Analysis/Names/LostNames.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Ownership/Trial.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Timeline.h"
#include "Check/GlCheck.h"
#include "Registry/Lifetimes.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral LossWordings[] = {
    "is lost on a path that fails or returns early, so the object leaks; delete it on that path "
    "too",
    "is overwritten while the object is alive, so it leaks; delete it first, or keep both names",
    "is lost each time that this code runs, so video memory fills up; delete the object when it is "
    "no longer needed, or make it once",
    "is lost while the object is alive, so it leaks; delete it, or keep the name to delete it "
    "later",
};

class ObjectLeak : public GlCheck {
  void checkFile() override {
    if (llvm::none_of(model().graph().calls(),
                      [](const CallSite &Site) { return gl::namesMadeBy(Site.command()); }))
      return;
    for (const ForgottenMember &Each : forgottenMembers(model()))
      reportForgotten(Each);
    for (const ForgottenMember &Each : forgottenFields(model()))
      (reportCreation(
           *Each.Creation,
           "'%1' does not delete the %0 in '%2', so each instance leaks one; delete it there")
       << nameOf(Each.Destructor->Decl) << Each.Creation->Path.memberName())
          .note(Each.Destructor->Decl->getLocation(), "it deletes the other objects here");
    for (const OverwrittenName &Each : overwrittenNames(model())) {
      const NamePath &Place = Each.Creation->Path;
      reportCreation(*Each.Creation, "each call of '%1' puts a new %0 in '%2' without deleting the "
                                     "old one, so video memory fills up; delete it first")
          << nameOf(Each.In->Decl)
          << (Place.Fields.empty() ? nameOf(Place.Start).str() : Place.memberName());
    }
    checkDestructors();
    checkFences();
    for (const LostName &Each : lostNames(model())) {
      if (Explained.contains(&Each.Maker.site()))
        continue;
      // The objects that one function drops when it fails need one piece of cleaning up.
      Finding *&First = FirstOnFailure[&Each.Maker.site().function()];
      if (First && Each.How == LostName::OnSomePaths) {
        if (Explained.insert(&Each.Maker.site()).second)
          First->note(Each.Maker, "this name is lost likewise");
        continue;
      }
      Finding &Found = report(Each.Maker.site(), "the name of this %0 %1")
                       << gl::nounFor(Each.Maker.site().effect().Subject) << LossWordings[Each.How];
      if (const Expr *Caller = Each.Maker.frame().Call)
        Found.note(Caller->getExprLoc(), "it is made for this call");
      if (Each.How == LostName::OnSomePaths) {
        First = &Found;
        Explained.insert(&Each.Maker.site());
      }
    }
  }

  void checkDestructors() {
    Ownership &Owners = model().ownership();
    for (const Wrapper &Owner : Owners.wrappers())
      for (const NameEffect *Name : Owner.Names)
        if (!Owner.IsCounted && !Owner.Class->isDependentContext() &&
            Name->Path.Fields.size() == 1 && Name->Path.Fields[0]->getType()->isIntegerType() &&
            Name->Site->effect().Subject != gl::ObjectKind::DisplayList &&
            Owners.trial().sparesName(*cast<CXXMethodDecl>(Owner.Destructor->Decl), Name->Path))
          report(*Name->Site,
                 "the destructor of '%0' never gets here with a live name in '%1', so each "
                 "instance leaks its object; mend the test, or clear the name afterwards")
                  .noteToShow(Owners.useInMainFile(*Owner.Class), "the class is used here")
              << nameOf(Owner.Class) << Name->Path.memberName();
  }

  /// A fence signals once, so a program that waits for one keeps making them.
  void checkFences() {
    if (!hasCall(model(), {gl::Cmd::ClientWaitSync, gl::Cmd::WaitSync}) ||
        hasCall(model(), {gl::Cmd::DeleteSync}))
      return;
    for (const CallSite &Site : model().calls()) {
      const auto IsKeptHere = [&](const GlCall &Call) {
        const Value Fence = Event(model().flow(), Call.visit()).result();
        return !model().objects().holders(Fence).empty() && model().objects().isPrivate(Fence);
      };
      if (Site.is(gl::Cmd::FenceSync) && !Explained.contains(&Site) &&
          hasInstance(model(), Site, IsKeptHere)) {
        Explained.insert(&Site);
        report(Site,
               "nothing deletes this fence, so each one leaks; call glDeleteSync after the wait");
      }
    }
  }

  /// At the statement of the class or function itself, as a helper may serve many.
  Finding &reportCreation(const NameEffect &Creation, StringRef Message) {
    const auto *Written = llvm::find_if(Creation.Route, [&](const auto &Step) {
      return Creation.Path.Fields.empty() || mentions(*Step.first, *Creation.Path.Fields.back());
    });
    const Stmt &Place =
        *(Written == Creation.Route.end() ? Creation.Route.front() : *Written).first;
    Explained.insert(Creation.Site);
    return report(Place.getBeginLoc(), Message).about(Creation.Site->expr())
           << gl::nounFor(gl::namesMadeBy(Creation.Site->command())->Kind);
  }

  static bool mentions(const Stmt &S, const FieldDecl &Field) {
    return anyStmt(&S, [&](const Stmt &Part) {
      return isa<MemberExpr>(Part) && cast<MemberExpr>(Part).getMemberDecl() == &Field;
    });
  }

  void reportForgotten(const ForgottenMember &Member) {
    const CXXRecordDecl &Class = *cast<CXXMethodDecl>(Member.Destructor->Decl)->getParent();
    (reportCreation(*Member.Creation,
                    Member.Deleted > 0
                        ? "'%1' makes %4 names in '%2' but its destructor deletes only %3, so each "
                          "instance leaks a %0; delete them all"
                        : "'%1' makes the %0 in '%2' but its destructor does not delete it, so "
                          "each instance leaks one; delete it there")
     << nameOf(&Class) << Member.Creation->Path.memberName() << Member.Deleted << Member.Made)
        .note(Member.Destructor->Decl->getLocation(), "the destructor is here")
        .noteToShow(model().ownership().useInMainFile(Class), "the class is used here");
  }

  llvm::DenseSet<const CallSite *> Explained;
  llvm::DenseMap<const Function *, Finding *> FirstOnFailure;
};

} // namespace

OPENGL_DEFINE_CHECK(ObjectLeak)

} // namespace opengl_tidy
