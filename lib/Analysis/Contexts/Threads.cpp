// The functions that the file runs on threads of their own.

#include "Analysis/Contexts/Threads.h"
#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Ownership/NamePath.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// The function, or the operator of the lambda, that an argument stands for.
static const FunctionDecl *functionGivenBy(const Expr &Argument) {
  const Expr *Bare = Argument.IgnoreUnlessSpelledInSource();
  if (const auto *Binder = dyn_cast<CallExpr>(Bare);
      Binder && Binder->getNumArgs() > 0 && nameOf(Binder->getDirectCallee()) == "bind")
    return functionGivenBy(*Binder->getArg(0));
  if (const CXXRecordDecl *Class = Bare->getType()->getAsCXXRecordDecl())
    return Class->hasDefinition()
               ? Class->lookup(Class->getASTContext().DeclarationNames.getCXXOperatorName(OO_Call))
                     .find_first<CXXMethodDecl>()
               : nullptr;
  return dyn_cast_or_null<FunctionDecl>(referencedDecl(*Bare));
}

/// std::async may run its function on the caller's thread.
static bool mayBeDeferred(const PathResolver::Operands &Call) {
  return nameOf(Call.Callee) == "async" && !Call.Arguments.empty() &&
         Call.Arguments.front()->getType()->isEnumeralType() &&
         nameOf(referencedDecl(*Call.Arguments.front())) != "async";
}

llvm::DenseMap<const Function *, const Expr *> threadEntries(CallGraph &Graph) {
  llvm::DenseMap<const Function *, const Expr *> Entries;
  const auto Read = [&](const Stmt &S) {
    if (!isa<CallExpr, CXXConstructExpr>(S))
      return;
    const PathResolver::Operands Call = PathResolver::operandsOf(cast<Expr>(S));
    const ContextCall *Known = Call.Callee ? Graph.contextCallOf(*Call.Callee) : nullptr;
    if (!Known || !(Known->Steps & StartsThread) || mayBeDeferred(Call))
      return;
    for (const Expr *Argument : Call.Arguments)
      if (const FunctionDecl *Given = functionGivenBy(*Argument)) {
        if (const Function *Entry = Graph.find(Given))
          Entries.try_emplace(Entry, cast<Expr>(&S));
        return;
      }
  };
  for (const Function *F : Graph.functions()) {
    if (!F->Decl || !(F->OwnContextSteps & StartsThread))
      continue;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(F->Decl))
      for (const CXXCtorInitializer *Initializer : Constructor->inits())
        forEachStmt(Initializer->getInit(), Read);
    forEachStmt(F->Decl->getBody(), Read);
  }
  return Entries;
}

} // namespace opengl_tidy
