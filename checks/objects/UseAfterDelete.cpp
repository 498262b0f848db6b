/// A name used after its object is deleted, or mapped memory after it is unmapped.
///
/// ## What it finds
///
/// A name that is bound, attached, queried or deleted again after `glDelete*`, also where a helper
/// or a destructor did the deleting. A pointer from `glMapBuffer` and its kin that is read, written
/// or passed on after the buffer is unmapped, deleted or given new storage.
///
/// A shader that is attached, and a program that is in use, outlive their deletion, so they are not
/// reported. Nor is `glIs*`.
///
/// ## Why it matters
///
/// The call fails, or works on an empty new object, or on another that has got the name since. A
/// stale pointer leads to memory that the driver has taken back, so the data is lost or the program
/// crashes.
///
/// ## Example
///
/// ```c
/// void compile_log(GLenum stage, char log[512]) {
///   GLuint shader = glCreateShader(stage);
///   glCompileShader(shader);
///   glDeleteShader(shader);
///   glGetShaderInfoLog(shader, 512, NULL, log);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void compile_log(GLenum stage, char log[512]) {
///   GLuint shader = glCreateShader(stage);
///   glCompileShader(shader);
///   glGetShaderInfoLog(shader, 512, NULL, log);
///   glDeleteShader(shader);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The deletion and the use must be in one function and what it calls in the same file, unless a
/// function makes an object, deletes it on every path, and still returns or keeps its name. Where a
/// copy or move of a wrapper is to blame, `opengl-raii-copyable-wrapper` or
/// `opengl-raii-incomplete-move` reports it instead.

#include "Analysis/Callers.h"
#include "Analysis/Names/DeadNames.h"
#include "Analysis/Names/NameUses.h"
#include "Analysis/Names/StalePointers.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Ownership/Trial.h"
#include "Analysis/Plausibility.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/State/State.h"
#include "Check/GlCheck.h"
#include "Registry/Lifetimes.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class UseAfterDelete : public GlCheck {
  CallMatcher pattern() const override { return glCall(isCommand(takesNames)); }

  void checkFile() override {
    if (hasCall(model(), gl::Action::Delete)) {
      GlCheck::checkFile();
      for (const DeadName &Each : deadNames(model()))
        reportDead(Each);
    }
    if (!hasCall(model(), gl::Action::Map))
      return;
    for (const StalePointer &Each : stalePointers(model()))
      report(Each.Use->getExprLoc(),
             "this memory is used after %0 has ended its mapping, so the data is lost or the "
             "program crashes; finish with it before that call, or map the buffer again")
              .note(Each.Map->expr().getExprLoc(), "it is mapped here")
              .note(Each.End->expr().getExprLoc(), "the mapping ends here")
          << Each.End->command();
  }

  void check(const GlCall &Call) override {
    if (Call.command().Name.starts_with("glIs"))
      return;
    for (const NameUse &Use : namesGivenTo(Call))
      for (const Fact &Each :
           Call.state().under(Use.Name.when()).get(Cell::Deleted, {Use.Name}).alternatives()) {
        const std::optional<GlCall> Deletion = Each.setter();
        if (!Deletion || Each.when() == Never || Deletion->site().effect().Subject != Use.Kind ||
            outlivesDeletion(Use, *Deletion, Call) || isRevived(Use, Call) ||
            isFaultOfWrapper(*Deletion) || sweepsTable(Call, Use, *Deletion) ||
            !isPlausible(model(), Each.when(), Call.visit().Before.Path))
          continue;
        // Later uses of the name are the same mistake.
        const Term *Name = Use.Name.choices().front().What;
        if (const auto [First, IsNew] = FirstUses.try_emplace(
                {&Deletion->site(), isHandedOutDead(*Name, *Deletion, Call) ? nullptr : Name},
                &Call.site());
            !IsNew && First->second != &Call.site())
          continue;
        return reportUse(Call, Use, *Deletion);
      }
  }

  /// A helper that makes a name, deletes it and returns it is one mistake for all its callers.
  static bool isHandedOutDead(const Term &Name, const GlCall &Deletion, const GlCall &Use) {
    const Producer *From = Name.producer();
    return From && From->At && From->At->In == &Deletion.frame() &&
           !isWithin(Use.frame(), Deletion.frame());
  }

  /// A table may hold one name twice, and deleting it again at once does no harm.
  bool sweepsTable(const GlCall &Call, const NameUse &Use, const GlCall &Deletion) {
    return &Call.site() == &Deletion.site() && &Call.frame() == &Deletion.frame() &&
           anyStmt(&Call.site().argument(Use.Index), [&](const Stmt &Part) {
             const auto *Element = dyn_cast<ArraySubscriptExpr>(&Part);
             return Element && !foldInteger(*Element->getIdx(), model().context());
           });
  }

  void reportDead(const DeadName &Dead) {
    const CallSite &Deletion = Dead.Deletion.site();
    const auto IsOfDeletion = [&](const auto &Use) { return Use.first.first == &Deletion; };
    if (isFaultOfWrapper(Dead.Deletion) || llvm::any_of(FirstUses, IsOfDeletion))
      return;
    Finding &Found =
        report(Deletion, "this deletes a %0 whose name is then %1, so its users fail or get "
                         "another object; delete it after its last use")
        << gl::nounFor(Deletion.effect().Subject) << (Dead.Use ? "kept" : "returned");
    if (Dead.Use)
      Found.note(*Dead.Use, "it is bound here");
    if (const Expr *Caller = Dead.Deletion.frame().Call)
      Found.note(Caller->getExprLoc(), "the deletion is reached from here");
  }

  void reportUse(const GlCall &Call, const NameUse &Use, const GlCall &Deletion) {
    const Expr &Argument = Call.site().argument(Use.Index);
    Finding &Found =
        report(Argument.getBeginLoc(),
               Call.does(gl::Action::Delete)
                   ? "this %0 is already deleted, so %1 fails or deletes another that has got its "
                     "name since; delete it once, and set the name to 0"
                   : "this %0 is already deleted, so %1 fails or gets another object; delete it "
                     "after its last use")
        << gl::nounFor(Use.Kind) << Call.command();
    Found.about(Argument).about(Call.site().expr());
    Found.note(Deletion.site().expr().getExprLoc(), "it is deleted here");
    if (const Expr *Caller = Deletion.frame().Call; Caller && &Deletion.frame() != &Call.frame())
      Found.note(Caller->getExprLoc(), "the deletion is reached from here");
  }

  bool outlivesDeletion(const NameUse &Use, const GlCall &Deletion, const GlCall &Call) {
    if (Use.Kind == gl::ObjectKind::Program)
      return Deletion.state().get(Cell::Program).value().isSameAs(Use.Name);
    if (Use.Kind != gl::ObjectKind::Shader)
      return false;
    if (Call.is(gl::Cmd::DetachShader))
      return true;
    // It lives until it is detached, or its program is deleted.
    bool IsAttached = !Use.Name.source() && !Call.is(gl::Cmd::AttachShader);
    for (const GlCall &Other : model().objects().callsOn(Use.Name))
      if (Other.visit().Moment <= Call.visit().Moment && &Other.visit() != &Call.visit() &&
          Other.does(gl::Action::Attach) && Other.canRunWith(Call))
        IsAttached = Other.is(gl::Cmd::AttachShader) &&
                     !Call.state().get(Cell::Deleted, {Other.object()}).isSet();
    return IsAttached;
  }

  /// Outside core profiles a bind makes an object of any name, and old programs count on that.
  bool isRevived(const NameUse &Use, const GlCall &Call) {
    // glNewList makes a list under any name.
    if (hasInstance(model(), gl::Cmd::NewList, [&](const GlCall &Other) {
          return Other.argument(0U).isSameAs(Use.Name) && !isEarlier(Call, Other) &&
                 Other.state().get(Cell::Deleted, {Use.Name}).isSet();
        }))
      return true;
    const auto Allocates = [&](const GlCall &Other) {
      return Other.does(gl::Action::Allocate) && Other.canRunWith(Call) &&
             Other.state().get(Cell::Deleted, {Use.Name}).isSet();
    };
    if (llvm::none_of(model().objects().callsOn(Use.Name), Allocates))
      return false;
    const Target Runs = model().targetAt(Call);
    return Runs.source() != Target::Source::Headers ? !Runs.mayBe(gl::Api::Core)
                                                    : !Runs.isDesktop();
  }

  bool isFaultOfWrapper(const GlCall &Deletion) {
    for (const Frame *In = &Deletion.frame(); In; In = In->Caller) {
      const auto *Destructor = dyn_cast_or_null<CXXDestructorDecl>(In->Runs->Decl);
      const Wrapper *Owner =
          Destructor ? model().ownership().find(Destructor->getParent()) : nullptr;
      if (!Owner)
        continue;
      const auto [Entry, IsNew] = Blamed.try_emplace(Owner);
      if (IsNew)
        Entry->second = Owner->IsCounted || sharesNames(*Owner);
      if (Entry->second)
        return true;
    }
    return false;
  }

  bool sharesNames(const Wrapper &Owner) {
    const CXXMethodDecl *Moves[] = {moveConstructorOf(*Owner.Class),
                                    moveAssignmentOf(*Owner.Class)};
    for (const CXXMethodDecl *Move : Moves)
      for (const NameEffect *Name : Owner.Names)
        if (Move && model().ownership().trial().sharesName(*Move, Name->Path))
          return true;
    const auto Exists = [](CopyOperation Copy) { return Copy.Is != CopyOperation::Impossible; };
    return !model()
                .ownership()
                .copies()
                .of(*Owner.Class, Exists(copyConstructorOf(*Owner.Class)),
                    Exists(copyAssignmentOf(*Owner.Class)))
                .empty();
  }

  llvm::DenseMap<std::pair<const CallSite *, const Term *>, const CallSite *> FirstUses;
  llvm::DenseMap<const Wrapper *, bool> Blamed;
};

} // namespace

OPENGL_DEFINE_CHECK(UseAfterDelete)

} // namespace opengl_tidy
