// Buffers that a function maps for its own use and leaves mapped.

#include "Analysis/Buffers/OpenMaps.h"
#include "Analysis/Buffers/Mappings.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"

using namespace clang;

namespace opengl_tidy {

static bool hasAction(const Function &F, gl::Action Does) {
  return llvm::any_of(F.GlCalls, [&](const CallSite *Site) { return Site->does(Does); });
}

/// The local that the result of a map is put into; null if it goes anywhere else.
static const VarDecl *localHolding(const CallSite &Map, const Syntax &Shape) {
  const Stmt *Result = &Map.expr();
  const Stmt *User = Shape.writtenParent(Result);
  const Decl *Holder = nullptr;
  if (const auto *Declaration = dyn_cast_or_null<DeclStmt>(User);
      Declaration && Declaration->isSingleDecl())
    Holder = Declaration->getSingleDecl();
  else if (const auto *Assignment = dyn_cast_or_null<BinaryOperator>(User);
           Assignment && Assignment->isAssignmentOp() && isa<DeclRefExpr>(Assignment->getLHS()))
    Holder = referencedDecl(*Assignment->getLHS());
  const auto *Local = dyn_cast_or_null<VarDecl>(Holder);
  return Local && Local->hasLocalStorage() && Local->getType()->isPointerType() ? Local : nullptr;
}

/// Whether the pointer is only tested, stepped, dereferenced or given to the standard library.
static bool staysLocal(const VarDecl &Pointer, const Syntax &Shape) {
  return llvm::all_of(Shape.mentions(Pointer), [&](const Stmt *Mention) {
    const Stmt *User = Shape.writtenParent(Mention);
    if (const auto *Call = dyn_cast_or_null<CallExpr>(User))
      return Call->getDirectCallee() && isStandardLibrary(*Call->getDirectCallee());
    if (const auto *Binary = dyn_cast_or_null<BinaryOperator>(User))
      return Binary->isComparisonOp() || Binary->isLogicalOp() ||
             (Binary->isAssignmentOp() && Binary->getLHS() == Mention);
    return isa_and_nonnull<IfStmt, UnaryOperator, ArraySubscriptExpr, MemberExpr>(User);
  });
}

static bool isLeftOpen(Model &File, const CallSite &Map) {
  const Function &Owner = Map.function();
  const auto MayUnmap = [&](const CallSite *Site) {
    if (!Site->does(gl::Action::Unmap))
      return false;
    const auto TargetOf = [&](const CallSite &Each) {
      const Expr *Target = Each.argument("target");
      return Target ? foldInteger(*Target, File.context()) : std::nullopt;
    };
    return !TargetOf(Map) || !TargetOf(*Site) || TargetOf(Map) == TargetOf(*Site);
  };
  const auto MayStay = [](const GlCall &Each) {
    return (accessOf(Each).value_or(gl::MapPersistentBit) & gl::MapPersistentBit) != 0;
  };
  const auto SoundsLikeUnmap = [](const ValueDecl *Callee) {
    return hasWord(nameOf(Callee), "unmap unlock end finish flush commit release done");
  };
  if (!Owner.Decl || hasWord(nameOf(Owner.Decl), "map lock begin start") ||
      llvm::any_of(Owner.GlCalls, MayUnmap) || hasInstance(File, Map, MayStay) ||
      llvm::any_of(Owner.Externals, SoundsLikeUnmap) ||
      llvm::any_of(Owner.GlCalls, [](const CallSite *S) { return S->is(gl::Cmd::DeleteBuffers); }))
    return false;
  const Syntax &Shape = File.syntax(*Owner.Decl);
  const VarDecl *Pointer = localHolding(Map, Shape);
  return Pointer && staysLocal(*Pointer, Shape);
}

std::vector<const CallSite *> findOpenMaps(Model &File) {
  std::vector<const CallSite *> Found;
  if (llvm::none_of(File.graph().functions(), [](const Function *F) {
        return hasAction(*F, gl::Action::Unmap) && !hasAction(*F, gl::Action::Map);
      }))
    for (const CallSite &Site : File.calls())
      if (Site.does(gl::Action::Map) && isLeftOpen(File, Site))
        Found.push_back(&Site);
  return Found;
}

} // namespace opengl_tidy
