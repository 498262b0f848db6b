// The names of objects that a call is given.

#include "Analysis/Names/NameUses.h"
#include "Analysis/Engine/Record.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Words.h"
#include "clang/AST/ExprCXX.h"

namespace opengl_tidy {

static bool isNameInput(const gl::Parameter &Each) {
  return Each.Object != gl::ObjectKind::None && (Each.Of.Pointers == 0 || Each.Of.IsConst);
}

bool takesNames(const gl::Command &C) { return llvm::any_of(C.Parameters, isNameInput); }

llvm::SmallVector<NameUse, 2> namesGivenTo(const GlCall &Call) {
  llvm::SmallVector<NameUse, 2> Uses;
  for (const auto [Index, Parameter] : llvm::enumerate(Call.command().Parameters)) {
    if (!isNameInput(Parameter))
      continue;
    const auto Position = static_cast<unsigned>(Index);
    llvm::SmallVector<Value, 2> Given{Call.argument(Position)};
    if (Parameter.Of.Pointers > 0 && Given.front().integer() != 0)
      Given = Call.names().empty() ? decltype(Given){Given.front().element()} : Call.names();
    for (const Value &Each : Given)
      for (const Value &One : Each.alternatives())
        if (!One.integer())
          Uses.push_back({One, Position, Parameter.Object});
  }
  return Uses;
}

bool editsBoundObject(const CallSite &Site) {
  using gl::Action;
  const gl::Effect &Effect = Site.effect();
  return Effect.Subject != gl::ObjectKind::None && !Effect.NameIndex &&
         !llvm::is_contained({Action::None, Action::Generate, Action::Create, Action::Delete,
                              Action::Bind, Action::Draw},
                             Effect.Does);
}

/// The parameter that the methods under way were called on.
static const clang::ValueDecl *receivingParameter(const Frame &Inner) {
  for (const Frame *In = &Inner; llvm::isa_and_nonnull<clang::CXXMemberCallExpr>(In->Call);
       In = In->Caller) {
    const clang::Expr *Object =
        llvm::cast<clang::CXXMemberCallExpr>(In->Call)->getImplicitObjectArgument();
    if (!llvm::isa<clang::CXXThisExpr>(Object->IgnoreParenImpCasts()))
      return llvm::dyn_cast_or_null<clang::ParmVarDecl>(referencedDecl(*Object));
  }
  return nullptr;
}

bool areOfTwoParameters(const Value::Source &Lookup, const GlCall &Use) {
  const clang::ValueDecl *First = Lookup.At ? receivingParameter(*Lookup.At->In) : nullptr;
  const clang::ValueDecl *Second = receivingParameter(Use.frame());
  return First && Second && First != Second && First->getDeclContext() == Second->getDeclContext();
}

bool areSiblings(Model &File, const Value::Source &Lookup, const GlCall &Use) {
  const clang::ValueDecl *Named[] = {referencedDecl(Lookup.Site->argument(0U)),
                                     referencedDecl(Use.site().argument(0U))};
  const auto IsRecord = [](const clang::ValueDecl *Each) {
    return hasWord(nameOf(Each), "current cur active bound last old");
  };
  const auto IsField = [](const Value &Name) {
    return llvm::isa_and_nonnull<clang::FieldDecl>(Name.variable());
  };
  const Value Names[] = {Lookup.Arguments.front(), Use.argument(0U)};
  if (!Named[0] || !Named[1] || llvm::any_of(Named, IsRecord) || Names[0].isSameAs(Names[1]))
    return false;
  if (!llvm::all_of(Names, IsField))
    return llvm::all_of(Named, llvm::IsaPred<clang::ParmVarDecl>) && Named[0] != Named[1] &&
           Named[0]->getDeclContext() == Named[1]->getDeclContext();
  return Names[0].variable()->getDeclContext() == Names[1].variable()->getDeclContext() &&
         llvm::none_of(Names, [&](const Value &Each) {
           return llvm::any_of(File.objects().holders(Each), IsRecord) ||
                  IsRecord(Each.holder().exists() ? Each.holder().variable() : nullptr);
         });
}

} // namespace opengl_tidy
