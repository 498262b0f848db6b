// Variables that grow from frame to frame, such as the angle of an animation.

#include "Analysis/Frames/RunningTotals.h"
#include "Analysis/Frames.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// A local that gathers one frame's input starts again with its declaration.
static bool isDeclaredEachFrame(Model &File, const ValueDecl &Variable) {
  const auto *Local = dyn_cast<VarDecl>(&Variable);
  if (!Local || !Local->hasLocalStorage())
    return false;
  const auto *Owner = dyn_cast<FunctionDecl>(Local->getDeclContext());
  const Stmt *Place = Local->getInit();
  const Function *F = Owner ? File.graph().find(Owner) : nullptr;
  if (!F || !Place || File.frames().everyFrame(*F))
    return true;
  while (Place && !File.frames().isFrameLoop(*Place))
    Place = File.syntax(*Owner).parent(*Place);
  return Place != nullptr;
}

bool RunningTotals::contains(Model &File, const Expr &Argument) {
  const ValueDecl *Variable = referencedDecl(Argument);
  const auto [Entry, IsNew] = Totals.try_emplace(Variable, false);
  if (!Variable || !IsNew)
    return Entry->second;
  bool Grows = false;
  bool IsAssigned = false;
  const auto *Owner = dyn_cast_or_null<FunctionDecl>(Variable->getParentFunctionOrMethod());
  for (const Function *F : File.graph().functions())
    if (F->Decl && !F->IsLibrary && (F->Decl == Owner || File.frames().everyFrame(*F)))
      forEachStmt(F->Decl->getBody(), [&](const Stmt &S) {
        const auto *Binary = dyn_cast<BinaryOperator>(&S);
        const auto *Unary = dyn_cast<UnaryOperator>(&S);
        if (Binary && Binary->isAssignmentOp() && referencedDecl(*Binary->getLHS()) == Variable)
          (Binary->getOpcode() == BO_AddAssign || Binary->getOpcode() == BO_SubAssign
               ? Grows
               : IsAssigned) = true;
        Grows |= Unary && Unary->isIncrementDecrementOp() &&
                 referencedDecl(*Unary->getSubExpr()) == Variable;
      });
  return Entry->second = Grows && !IsAssigned && !isDeclaredEachFrame(File, *Variable);
}

} // namespace opengl_tidy
