// Variables that are bound as objects although nothing ever puts a name into them.

#include "Analysis/Names/UnmadeNames.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

/// The integer, or the array of them, that `x`, `x[i]`, `&x` or `&x[i]` names.
static const ValueDecl *nameVariableIn(const Expr &Argument) {
  const Expr *Part = Argument.IgnoreParenCasts();
  if (const auto *Address = dyn_cast<UnaryOperator>(Part);
      Address && Address->getOpcode() == UO_AddrOf)
    Part = Address->getSubExpr()->IgnoreParenCasts();
  while (const auto *Element = dyn_cast<ArraySubscriptExpr>(Part))
    Part = Element->getBase()->IgnoreParenCasts();
  const ValueDecl *Named = isa<DeclRefExpr, MemberExpr>(Part) ? referencedDecl(*Part) : nullptr;
  if (!isa_and_nonnull<VarDecl, FieldDecl>(Named) || isa<ParmVarDecl>(Named) ||
      Named->getType().isConstQualified() ||
      !Named->getType()->getBaseElementTypeUnsafe()->isIntegerType())
    return nullptr;
  return cast<ValueDecl>(Named->getCanonicalDecl());
}

static bool isZeroName(const Expr *Given, const ASTContext &Context) {
  return isa<ImplicitValueInitExpr>(Given) || foldInteger(*Given, Context) == 0;
}

/// Whether each mention of a local only reads it, or gives it to a GL call.
static bool isOnlyRead(Model &File, const VarDecl &Local, const FunctionDecl &In) {
  const Syntax &Shape = File.syntax(In);
  return Shape.declarationOf(Local) &&
         llvm::all_of(Shape.mentions(Local), [&](const DeclRefExpr *Mention) {
           for (const Stmt *Part = Shape.parent(*Mention); Part; Part = Shape.parent(*Part)) {
             const auto *Cast = dyn_cast<ImplicitCastExpr>(Part);
             const auto *Unary = dyn_cast<UnaryOperator>(Part);
             if ((Cast && Cast->getCastKind() == CK_LValueToRValue) || File.graph().siteOf(*Part))
               return true;
             if (!isa<CastExpr, ParenExpr, ArraySubscriptExpr>(Part) &&
                 !(Unary && Unary->getOpcode() == UO_AddrOf))
               return false;
           }
           return false;
         });
}

static bool isNeverAssigned(Model &File, const ValueDecl &Variable, const CallSite &Bind) {
  const auto *Named = dyn_cast<VarDecl>(&Variable);
  const auto *Field = dyn_cast<FieldDecl>(&Variable);
  const Expr *First = Named ? Named->getAnyInitializer() : Field->getInClassInitializer();
  if (First && !isZeroName(First, File.context()))
    return false;
  if (Named && Named->isLocalVarDecl())
    return Bind.function().Decl && isOnlyRead(File, *Named, *Bind.function().Decl);
  // A list of initializers, or a copy of the whole, writes a member without naming it.
  const auto *Class = Field ? dyn_cast<CXXRecordDecl>(Field->getParent()) : nullptr;
  if (Field && (!Class || Class->isAggregate() || Class->isTemplated()))
    return false;
  const Writes &Seen = File.graph().writesTo(Variable);
  return File.graph().isWrittenOnlyHere(Variable) && File.seesAllCode() && !Seen.IsAddressKept &&
         (!Seen.IsChangedInPlace ||
          (!Variable.getType()->isArrayType() && !Seen.Assigned.empty())) &&
         llvm::all_of(Seen.Assigned, [&](const Expr *E) { return isZeroName(E, File.context()); });
}

std::vector<UnmadeName> findUnmadeNames(Model &File) {
  llvm::MapVector<const ValueDecl *, const CallSite *> Bound;
  llvm::SmallPtrSet<const ValueDecl *, 16> Written;
  llvm::SmallPtrSet<const ValueDecl *, 16> Expected;
  const CallSite *Previous = nullptr;
  const ValueDecl *JustBound = nullptr;
  for (const CallSite &Site : File.calls()) {
    const gl::Effect &Effect = Site.effect();
    if (JustBound && Site.does(gl::Action::Allocate) && &Site.function() == &Previous->function() &&
        Effect.Subject == Previous->effect().Subject && Effect.Subject == gl::ObjectKind::Buffer)
      Expected.insert(JustBound);
    JustBound = nullptr;
    Previous = &Site;
    for (const auto [Index, Parameter] : llvm::enumerate(Site.command().Parameters)) {
      const bool IsOutput = Parameter.Of.Pointers > 0 && !Parameter.Of.IsConst;
      const ValueDecl *Variable =
          Index < Site.argumentCount() && (IsOutput || Effect.NameIndex == Index)
              ? nameVariableIn(Site.argument(Index))
              : nullptr;
      if (Variable && IsOutput)
        Written.insert(Variable);
      else if (Variable && Site.does(gl::Action::Delete))
        Expected.insert(Variable);
      else if (Variable && Site.does(gl::Action::Bind))
        JustBound = Bound.insert({Variable, &Site}).first->first;
    }
  }
  std::vector<UnmadeName> Found;
  for (const auto &[Variable, Bind] : Bound) {
    const auto *Local = dyn_cast<VarDecl>(Variable);
    const bool IsGarbage = Local && Local->hasLocalStorage() && !Local->hasInit();
    if (!Written.contains(Variable) && (IsGarbage || Expected.contains(Variable)) &&
        isNeverAssigned(File, *Variable, *Bind))
      Found.push_back({Variable, Bind});
  }
  return Found;
}

} // namespace opengl_tidy
