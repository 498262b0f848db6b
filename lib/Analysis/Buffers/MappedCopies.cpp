// The copies that fill a mapped buffer.

#include "Analysis/Buffers/MappedCopies.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

SmallVector<const CallExpr *, 1> copiesIntoMapping(Model &File, const CallSite &Map) {
  if (!Map.function().Decl)
    return {};
  const Syntax &Body = File.syntax(*Map.function().Decl);
  SmallVector<const Stmt *, 4> Uses{&Map.expr()};
  const Stmt *Result = Uses.front();
  const Stmt *Keeper = Body.writtenParent(Result);
  const ValueDecl *Variable = nullptr;
  if (const auto *Made = dyn_cast_or_null<DeclStmt>(Keeper); Made && Made->isSingleDecl())
    Variable = dyn_cast<VarDecl>(Made->getSingleDecl());
  else if (const auto *Store = dyn_cast_or_null<BinaryOperator>(Keeper);
           Store && Store->isAssignmentOp())
    Variable = referencedDecl(*Store->getLHS());
  if (Variable)
    llvm::append_range(Uses, Body.mentions(*Variable));

  SmallVector<const CallExpr *, 1> Copies;
  for (const Stmt *Each : Uses) {
    const Stmt *User = Body.writtenParent(Each);
    if (const auto *Store = dyn_cast_or_null<BinaryOperator>(User);
        Store && Store != Keeper && Store->getOpcode() == BO_Assign && Store->getLHS() == Each)
      return {};
    const auto *Call = dyn_cast_or_null<CallExpr>(User);
    if (Call && Call->getNumArgs() == 3 && Call->getArg(0) == Each &&
        !Call->isInstantiationDependent() &&
        llvm::is_contained({"memcpy", "memmove", "SDL_memcpy"}, nameOf(Call->getDirectCallee())))
      Copies.push_back(Call);
  }
  return Copies;
}

} // namespace opengl_tidy
