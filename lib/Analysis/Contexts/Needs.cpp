// Which events of a timeline need a context, or a loader, to do their work.

#include "Analysis/Contexts/Needs.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Ownership/Teardown.h"
#include "Analysis/Source.h"
#include "Analysis/State/QtWrappers.h"

using namespace clang;

namespace opengl_tidy {

bool needsLoader(Model &File, const CallSite &Site, bool OfQt) {
  const ValueDecl *Named = Site.designator() ? referencedDecl(*Site.designator()) : nullptr;
  if (!Named)
    return false;
  const StringRef Owner = nameOf(dyn_cast<RecordDecl>(Named->getDeclContext()));
  if (OfQt) {
    const auto *Member = dyn_cast<MemberExpr>(Site.designator()->IgnoreParenCasts());
    return Member && isa<CXXThisExpr>(Member->getBase()->IgnoreParenImpCasts()) &&
           Owner.starts_with("QOpenGL");
  }
  const StringRef Name = nameOf(Named);
  if (Name.starts_with("glad_"))
    return !File.isMacro("GLAD_OPTION_GL_ON_DEMAND", {}) &&
           !File.isMacro("GLAD_OPTION_GLES2_ON_DEMAND", {});
  return Name.starts_with("__glew") || Name.starts_with("gl3w") ||
         (isa<FieldDecl>(Named) && File.isMacro("GL3W_OK", {}) && Owner.empty());
}

static const Term *addressIn(Choices Given) {
  return Given.size() == 1 && Given.front().What->Is == Term::Address ? Given.front().What
                                                                      : nullptr;
}

const FieldDecl *fieldOfObject(const Event &At) {
  const Term *Place = addressIn(At.visit().Object);
  const Term *Key = Place ? Place->Right : nullptr;
  return Key && Key->Is == Term::Key && Key->Number == 0
             ? dyn_cast_or_null<FieldDecl>(Key->entity<Decl>())
             : nullptr;
}

static bool isEmptying(const CXXMethodDecl &Method) {
  const bool TakesNull =
      Method.param_size() == 1 && Method.getParamDecl(0)->getType()->isNullPtrType();
  return TakesNull || llvm::is_contained({"clear", "reset"}, nameOf(&Method));
}

void ContextNeeds::pass(const Event &At) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(At.callee());
  if (At.site() || !At.callee() || !isInSystemHeader(*At.callee()))
    return;
  // What is handed to a library by reference may be moved from.
  for (const Choices Argument : At.visit().Arguments)
    if (const Term *Place = addressIn(Argument))
      Emptied[Place] = File.paths().either(Emptied.lookup(Place), At.when());
  const Term *Place = addressIn(At.visit().Object);
  if (!Place || !Method || Method->isConst())
    return;
  const StringRef Name = nameOf(Method);
  const bool IsRefill = Name == "reset" && At.argumentCount() > 0 &&
                        At.argument(0).integer() != 0 &&
                        !isa<CXXDefaultArgExpr>(cast<CallExpr>(At.expr())->getArg(0));
  const bool Empties =
      (isEmptying(*Method) && !IsRefill) || Name.starts_with("pop") ||
      llvm::is_contained({"erase", "release", "swap"}, Name) ||
      (isa<CXXConstructorDecl>(Method) && At.argumentCount() == 0) ||
      (Method->isMoveAssignmentOperator() && At.expr() &&
       NameEffects::isEmptyValue(**std::prev(cast<CallExpr>(At.expr())->arg_end())));
  const Condition Before = Emptied.lookup(Place);
  if (Empties)
    Emptied[Place] = File.paths().either(Before, At.when());
  else if (Name.empty() || IsRefill || Name.contains("emplace") || Name.starts_with("push") ||
           Name == "insert" || Name == "resize")
    Emptied[Place] = File.paths().both(Before, negate(At.when()));
}

/// Whether a destructor deletes on a condition, which an earlier call of a method can have undone.
bool ContextNeeds::mayBeFreedElsewhere(const Event &Call) {
  if (!Call.does(gl::Action::Delete))
    return false;
  const Value Name = Call.call().object();
  if (Name.integer() == 0 || Name.source())
    return Name.integer() == 0;
  for (const Frame *Each = &Call.frame(); Each; Each = Each->Caller) {
    const auto *Destructor = dyn_cast_or_null<CXXDestructorDecl>(Each->Runs->Decl);
    if (!Destructor)
      continue;
    const CXXRecordDecl &Class = *Destructor->getParent();
    const auto Frees = [&](const Function *Method) {
      const auto IsOutsider = [&](const Function *Caller) {
        return !Caller->Decl || Caller->Decl->getDeclContext() != &Class;
      };
      return llvm::any_of(Method->Callers, IsOutsider) && !nameOf(Method->Decl).empty() &&
             llvm::any_of(File.ownership().effectsOf(*Method), [](const NameEffect &Effect) {
               return Effect.Does == NameEffect::Deletes && Effect.Path.isOwnMember();
             });
    };
    return hasUnseenReleaser(Class) || llvm::any_of(File.ownership().methodsOf(Class), Frees);
  }
  return false;
}

bool ContextNeeds::isEmptiedElsewhere(const Event &At) {
  const FieldDecl *Field = fieldOfObject(At);
  if (!Field)
    return false;
  const auto *Class = dyn_cast<CXXRecordDecl>(Field->getParent());
  return (Class && hasUnseenReleaser(*Class)) ||
         llvm::any_of(File.graph().functions(), [&](const Function *F) {
           return llvm::any_of(File.ownership().effectsOf(*F), [&](const NameEffect &Effect) {
             return (Effect.Does == NameEffect::Empties || Effect.Does == NameEffect::Deletes) &&
                    llvm::is_contained(Effect.Path.Fields, Field);
           });
         });
}

std::optional<const CallSite *> ContextNeeds::at(const Event &At, const Event *Destructor) {
  if (At.site())
    return Destructor && mayBeFreedElsewhere(At) ? std::nullopt : std::optional(At.site());
  if (const auto Wrapped = qtWrapperCallOf(At.callee()))
    return Wrapped->NeedsContext ? std::optional<const CallSite *>(nullptr) : std::nullopt;

  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(At.callee());
  const bool IsDestructor = isa_and_nonnull<CXXDestructorDecl>(Method);
  if (!Method || (!IsDestructor && !isEmptying(*Method)) ||
      (holdingOf(*Method->getParent()) == Holding::None &&
       (!IsDestructor || At.kind() == Visit::Unknown)) ||
      File.paths().overlap(Emptied.lookup(addressIn(At.visit().Object)), At.when()))
    return std::nullopt;
  for (const Teardown &Late : teardownsOf(File, *Method->getParent()))
    if (!Late.IsGuarded && !(IsDestructor && isEmptiedElsewhere(At)))
      return Late.Call;
  return std::nullopt;
}

} // namespace opengl_tidy
