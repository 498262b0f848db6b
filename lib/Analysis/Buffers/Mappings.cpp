// How a buffer is mapped, and what the mapping function does with the pointer.

#include "Analysis/Buffers/Mappings.h"
#include "Analysis/Source.h"
#include "Registry/BufferFlags.h"

using namespace clang;

namespace opengl_tidy {

std::optional<uint32_t> accessOf(const GlCall &Map) {
  const std::optional<uint32_t> Access = Map.argument("access").constant();
  if (Map.argument("length").exists())
    return Access && (*Access & ~gl::AllAccessBits) == 0 ? Access : std::nullopt;
  if (Access == gl::ReadWrite)
    return gl::ReadOrWrite;
  if (Access == gl::ReadOnly || Access == gl::WriteOnly)
    return Access == gl::ReadOnly ? gl::MapReadBit : gl::MapWriteBit;
  return std::nullopt;
}

/// The call, and each mention of the variable that keeps its result. None if that is assigned
/// again.
static SmallVector<const Stmt *, 4> usesOfResult(const CallSite &Map, const Syntax &Body,
                                                 bool FollowsVariable) {
  SmallVector<const Stmt *, 4> Uses{&Map.expr()};
  const Stmt *Result = Uses.front();
  const Stmt *Keeper = Body.writtenParent(Result);
  const ValueDecl *Variable = nullptr;
  if (const auto *Made = dyn_cast_or_null<DeclStmt>(Keeper); Made && Made->isSingleDecl())
    Variable = dyn_cast<VarDecl>(Made->getSingleDecl());
  else if (const auto *Store = dyn_cast_or_null<BinaryOperator>(Keeper);
           Store && Store->isAssignmentOp())
    Variable = referencedDecl(*Store->getLHS());
  if (!Variable || !FollowsVariable)
    return Uses;
  for (const Stmt *Mention : Body.mentions(*Variable)) {
    const Stmt *Child = Mention;
    const auto *Store = dyn_cast_or_null<BinaryOperator>(Body.writtenParent(Child));
    if (Store && Store != Keeper && Store->getOpcode() == BO_Assign && Store->getLHS() == Child)
      return {};
    Uses.push_back(Mention);
  }
  return Uses;
}

SmallVector<const CallExpr *, 1> copiesIntoMapping(Model &File, const CallSite &Map) {
  if (!Map.function().Decl)
    return {};
  const Syntax &Body = File.syntax(*Map.function().Decl);
  SmallVector<const CallExpr *, 1> Copies;
  for (const Stmt *Each : usesOfResult(Map, Body, /*FollowsVariable=*/true)) {
    const auto *Call = dyn_cast_or_null<CallExpr>(Body.writtenParent(Each));
    if (Call && Call->getNumArgs() == 3 && Call->getArg(0) == Each &&
        !Call->isInstantiationDependent() &&
        llvm::is_contained({"memcpy", "memmove", "SDL_memcpy"}, nameOf(Call->getDirectCallee())))
      Copies.push_back(Call);
  }
  return Copies;
}

/// Whether an expression that gives the pointer is written through where it stands.
static bool isWrittenThrough(const Stmt *Pointer, const Syntax &Body) {
  bool IsPlace = false;
  while (const Stmt *User = Body.writtenParent(Pointer)) {
    const auto *Unary = dyn_cast<UnaryOperator>(User);
    const auto *Binary = dyn_cast<BinaryOperator>(User);
    if (const auto *Call = dyn_cast<CallExpr>(User))
      return !IsPlace && Call->getNumArgs() == 3 && Call->getArg(0) == Pointer &&
             llvm::is_contained({"memcpy", "memmove", "memset"}, nameOf(Call->getDirectCallee()));
    if ((Binary && Binary->isAssignmentOp()) ||
        (Unary && Unary->isIncrementDecrementOp() && IsPlace))
      return IsPlace && (Unary || Binary->getLHS() == Pointer);
    const auto *Subscript = dyn_cast<ArraySubscriptExpr>(User);
    const auto *Member = dyn_cast<MemberExpr>(User);
    const bool Enters = (Subscript && Subscript->getBase() == Pointer) || Member ||
                        (Unary && Unary->getOpcode() == UO_Deref);
    if (Enters && cast<Expr>(User)->getType()->isPointerType())
      return false;
    if (!Enters && (IsPlace || !isa<BinaryOperator, UnaryOperator>(User)))
      return false;
    IsPlace |= Enters;
    Pointer = User;
  }
  return false;
}

const Stmt *writeThroughMapping(Model &File, const CallSite &Map, bool FollowsVariable) {
  if (!Map.function().Decl)
    return nullptr;
  const Syntax &Body = File.syntax(*Map.function().Decl);
  for (const Stmt *Each : usesOfResult(Map, Body, FollowsVariable))
    if (isWrittenThrough(Each, Body))
      return Each;
  return nullptr;
}

} // namespace opengl_tidy
