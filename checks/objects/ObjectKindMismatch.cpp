/// The name of one kind of object used as that of another.
///
/// ## What it finds
///
/// A name that was made as a buffer, texture, vertex array, shader or any other kind, and is then
/// bound, attached, queried or deleted as a different one. The name is followed from the call that
/// made it through variables, members, arrays and helpers, whatever integer type holds it.
///
/// ## Why it matters
///
/// Each kind numbers its objects from 1, so the call often succeeds on an unrelated object: it
/// deletes a buffer that is in use and leaks the vertex array that was meant. Otherwise it fails
/// with `GL_INVALID_OPERATION`.
///
/// ## Example
///
/// ```c
/// void discard_program(void) {
///   GLuint program = glCreateProgram();
///   glDeleteShader(program);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void discard_program(void) {
///   GLuint program = glCreateProgram();
///   glDeleteProgram(program);
/// }
/// ```
///
/// ## Fix
///
/// Suggested, for a deletion: call the `glDelete*` of the kind that was made.
///
/// ## Limits
///
/// The name must be made in the same file or its headers. A variable that holds names of several
/// kinds is only followed within one function and its helpers.

#include "Analysis/Engine/Record.h"
#include "Analysis/Names/NameUses.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"
#include "Registry/Lifetimes.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class ObjectKindMismatch : public GlCheck {
  CallMatcher pattern() const override { return glCall(isCommand(takesNames)); }

  void check(const GlCall &Call) override {
    // It exists to find out what a name is.
    if (Call.command().Name.starts_with("glIs"))
      return;
    for (const NameUse &Use : namesGivenTo(Call)) {
      SmallVector<const CallSite *, 2> Makers;
      for (const GlCall &Maker : model().objects().makers(Use.Name))
        Makers.push_back(&Maker.site());
      if (Makers.empty())
        Makers = makersInSameClass(Use.Name, Call);
      if (Makers.empty())
        Makers = makersOfVariable(Use.Name, Call);
      if (Makers.empty() && Call.does(gl::Action::Delete))
        Makers = makersOfContainer(Call.site());
      const auto IsLikeFirst = [&](const CallSite *Maker) {
        return Maker->effect().Subject == Makers.front()->effect().Subject;
      };
      if (!Makers.empty() && Makers.front()->effect().Subject != Use.Kind &&
          Makers.front()->effect().Subject != gl::ObjectKind::None &&
          llvm::all_of(Makers, IsLikeFirst) && !isDispatched(Call, Use, *Makers.front()))
        return reportUse(Call, Use, *Makers.front());
    }
  }

  /// Other files could store anything in a member, but what its own class makes for it tells its
  /// purpose, unless the class also treats it as that and so serves several kinds.
  SmallVector<const CallSite *, 2> makersInSameClass(const Value &Name, const GlCall &Call) {
    const Frame *Outer = &Call.frame();
    while (Outer->Caller && !isa_and_nonnull<CXXMethodDecl>(Outer->Runs->Decl))
      Outer = Outer->Caller;
    const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Outer->Runs->Decl);
    const auto Holders = model().objects().holders(Name);
    if (!Method || Holders.size() != 1 || isChosenByTest(Call.site()))
      return {};
    const auto [Entry, IsNew] = MemberMakers.try_emplace({Method->getParent(), Holders.front()});
    if (IsNew)
      for (const Function *Each : model().ownership().methodsOf(*Method->getParent()))
        for (const NameEffect &Effect : model().ownership().effectsOf(*Each))
          if (Effect.Does == NameEffect::Creates && Effect.Path.isOwnMember() &&
              Effect.Path.Fields.size() == 1 && Effect.Path.Fields.back() == Holders.front())
            Entry->second.push_back(Effect.Site);
    return Entry->second;
  }

  /// Likewise for a global or a field that is named for one purpose, unlike a mere `id`.
  SmallVector<const CallSite *, 2> makersOfVariable(const Value &Name, const GlCall &Call) {
    const auto Holders = model().objects().holders(Name);
    if (Holders.size() != 1 || !Holders.front()->getIdentifier() || !Call.site().function().Decl ||
        llvm::all_of(wordsOf(Holders.front()->getName()),
                     [](StringRef Word) {
                       return hasWord(
                           Word, "m gl id ids name names handle handles object objects obj value");
                     }) ||
        isChosenByTest(Call.site()))
      return {};
    const auto [Entry, IsNew] = MemberMakers.try_emplace({nullptr, Holders.front()});
    if (IsNew && !Holders.front()->getType()->isArrayType())
      for (const GlCall &Each : model().objects().callsOn(Name))
        if (Each.does(gl::Action::Generate) || Each.does(gl::Action::Create))
          Entry->second.push_back(&Each.site());
    return Entry->second;
  }

  /// For the deletion of what a map holds, whose values are not followed.
  SmallVector<const CallSite *, 2> makersOfContainer(const CallSite &Deletion) {
    const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Deletion.function().Decl);
    SmallVector<const CallSite *, 2> Makers;
    if (!Method || isChosenByTest(Deletion))
      return Makers;
    Ownership &Owners = model().ownership();
    for (const NameEffect &Deleted : Owners.effectsOf(Deletion.function())) {
      if (Deleted.Site != &Deletion || !Deleted.Path.isOwnMember() ||
          Deleted.Path.Fields.size() != 1 ||
          !nameOf(Deleted.Path.Fields[0]->getType()->getAsCXXRecordDecl()).ends_with("map"))
        continue;
      for (const Function *Each : Owners.methodsOf(*Method->getParent()))
        for (const NameEffect &Made : Owners.effectsOf(*Each))
          if (Made.Does == NameEffect::Creates && Made.Path == Deleted.Path)
            Makers.push_back(Made.Site);
    }
    return Makers;
  }

  /// A helper for several kinds picks its call by a test that may be beyond us, as on a string.
  bool isDispatched(const GlCall &Call, const NameUse &Use, const CallSite &Maker) {
    if (&Maker.function() == &Call.site().function())
      return false;
    return llvm::any_of(model().objects().callsOn(Use.Name), [&](const GlCall &Other) {
      return &Other.frame() == &Call.frame() &&
             Other.site().effect().Subject == Maker.effect().Subject &&
             isInArmWithout(Call.site(), Other.site()) && isInArmWithout(Other.site(), Call.site());
    });
  }

  bool isInArmWithout(const CallSite &Site, const CallSite &Other) {
    if (!Site.function().Decl)
      return false;
    const Syntax &Shape = model().syntax(*Site.function().Decl);
    for (const Stmt *Arm = &Site.expr(), *Outer = Shape.parent(*Arm); Outer;
         Arm = Outer, Outer = Shape.parent(*Arm))
      if (isa<SwitchStmt>(Outer) ||
          (isa<IfStmt, ConditionalOperator>(Outer) && !Shape.contains(*Arm, Other.expr())))
        return true;
    return false;
  }

  bool isChosenByTest(const CallSite &Site) {
    const Syntax &Shape = model().syntax(*Site.function().Decl);
    for (const Stmt *Outer = &Site.expr(); Outer; Outer = Shape.parent(*Outer))
      if (isa<SwitchStmt>(Outer) || (isa<IfStmt>(Outer) && cast<IfStmt>(Outer)->getElse()))
        return true;
    return false;
  }

  void reportUse(const GlCall &Call, const NameUse &Use, const CallSite &Maker) {
    const gl::ObjectKind Made = Maker.effect().Subject;
    const Expr &Argument = Call.site().argument(Use.Index);
    const bool Deletes = Call.does(gl::Action::Delete);
    const gl::Command &Deleter = gl::command(gl::deleterOf(Made));
    Finding &Found =
        report(Argument.getBeginLoc(),
               Deletes ? "%0 is given the name of a %1, so that object leaks and an unrelated %2 "
                         "may be deleted; use %3"
                       : "%0 is given the name of a %1, so the call fails or takes an unrelated "
                         "%2; pass the name of a %2")
        << Call.command() << gl::nounFor(Made) << gl::nounFor(Use.Kind) << Deleter;
    Found.about(Argument).about(Call.site().expr());
    Found.note(Maker.expr().getExprLoc(), "the name is made here");
    if (const Expr *Caller = Call.frame().Call; isa_and_nonnull<CallExpr>(Caller))
      Found.note(Caller->getExprLoc(), "it is reached from here");
    if (Deletes)
      Found.suggestFix(deleteAs(Call, Deleter),
                       "call " + Deleter.Name + ", assuming that this object was meant");
  }

  Fix deleteAs(const GlCall &Call, const gl::Command &Deleter) {
    const CallSite &Site = Call.site();
    const Rewriter Text = rewriter();
    // The call must be wrong for every name that it gets, and in the same way.
    for (const GlCall &Other : model().instances(Site))
      for (const NameUse &Use : namesGivenTo(Other))
        for (const GlCall &Maker : model().objects().makers(Use.Name))
          if (gl::deleterOf(Maker.site().effect().Subject) != Deleter.Id)
            return Fix::impossible();
    const auto Shape = [](const gl::Command &C) {
      return std::pair(C.Parameters.size(), C.Parameters.back().Of.Spelling);
    };
    Fix Edits = Text.rename(Site, Deleter.Id);
    if (Shape(Site.command()) == Shape(Deleter))
      return Edits;
    const Expr &Last = *Site.argument(Site.argumentCount() - 1).IgnoreParenImpCasts();
    const auto *Address = dyn_cast<UnaryOperator>(&Last);
    if (Deleter.Parameters.back().Of.Pointers > 0 && Site.argumentCount() == 1 && Last.isLValue() &&
        Last.getType()->isSpecificBuiltinType(BuiltinType::UInt))
      return Edits + Text.surround(Last, Site.function(), "1, &", "");
    if (Deleter.Parameters.size() == 1 && Deleter.Id != gl::Cmd::DeleteSync && Address &&
        Address->getOpcode() == UO_AddrOf && Call.argument("n").is(1))
      if (const auto Name = Text.text(*Address->getSubExpr()))
        return Edits + Text.removeArgument(Site, 0) + Text.replace(Last, Site.function(), *Name);
    return Fix::impossible();
  }

  llvm::DenseMap<std::pair<const Decl *, const Decl *>, SmallVector<const CallSite *, 2>>
      MemberMakers;
};

} // namespace

OPENGL_DEFINE_CHECK(ObjectKindMismatch)

} // namespace opengl_tidy
