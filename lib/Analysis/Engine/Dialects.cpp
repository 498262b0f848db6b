// Interprets Objective-C, blocks, OpenMP and coroutines.

#include "Analysis/Dialects.h"
#include "Analysis/Engine/Interpreter.h"
#include "clang/AST/ExprObjC.h"
#include "clang/AST/StmtObjC.h"

using namespace clang;

namespace opengl_tidy {

/// A part of an object whose writes cannot all be seen, so that no check takes it for a variable.
Choices Interpreter::namelessPart(Choices Object, const Decl &Part) {
  return partOf(Object, D.entity(Term::Key, &Part, 1));
}

std::optional<Choices> Interpreter::evaluateDialect(const Expr &E) {
  if (sendsMessage(E)) {
    SmallVector<const Expr *, 4> Operands;
    for (const Stmt *Child : E.children())
      if (Child)
        Operands.push_back(cast<Expr>(Child));
    return callUnfollowed({&E, nullptr, {}, Operands, evaluateArguments(Operands)}, nullptr);
  }
  if (const auto *Variable = dyn_cast<ObjCIvarRefExpr>(&E))
    return namelessPart(valueOf(Variable->getBase()), *Variable->getDecl());
  if (const auto *Access = dyn_cast<PseudoObjectExpr>(&E)) {
    Choices Result = D.unknown();
    for (const Expr *Step : Access->semantics()) {
      const auto *Operand = dyn_cast<OpaqueValueExpr>(Step);
      const Choices Value = evaluate(Operand ? Operand->getSourceExpr() : Step);
      if (Operand)
        Substitutes[Operand] = Value;
      if (Step == Access->getResultExpr())
        Result = Value;
    }
    return Result;
  }
  if (const auto *Suspension = dyn_cast<CoroutineSuspendExpr>(&E)) {
    Mem.escape(M, valueOf(Suspension->getCommonExpr()));
    runUnknownCode();
    return D.unknown();
  }
  if (const auto *Block = dyn_cast<BlockExpr>(&E)) {
    recordEntry(Blocks.lookup(Block->getBlockDecl()), Block);
    for (const BlockDecl::Capture &Each : Block->getBlockDecl()->captures()) {
      const Choices Place = evaluateName(*Each.getVariable(), E);
      const bool IsShared = Each.isByRef() || Each.getVariable()->getType()->isReferenceType();
      Mem.escape(M, IsShared ? Place : Mem.load(M, Place));
    }
    return D.unknown();
  }
  return std::nullopt;
}

static bool isOpenMpDirective(const Stmt &S) {
  return S.getStmtClass() >= Stmt::firstOMPExecutableDirectiveConstant &&
         S.getStmtClass() <= Stmt::lastOMPExecutableDirectiveConstant;
}

bool Interpreter::executeDialect(const Stmt &S) {
  // OpenMP's regions run as they do in a build without it.
  if (isOpenMpDirective(S) || isa<ObjCAutoreleasePoolStmt, ObjCAtSynchronizedStmt>(S)) {
    for (const Stmt *Child : S.children())
      execute(Child);
  } else if (const auto *Region = dyn_cast<CapturedStmt>(&S)) {
    execute(Region->getCapturedStmt());
  } else if (const auto *Each = dyn_cast<ObjCForCollectionStmt>(&S)) {
    discard(Each->getCollection());
    const auto Test = [&] {
      execute(Each->getElement());
      forgetMentioned(*Each->getElement());
      return D.fresh();
    };
    repeat({&S, Each->getBody(), Test, [] {}, /*TestsFirst=*/true, /*IsEndless=*/false});
  } else if (const auto *Try = dyn_cast<ObjCAtTryStmt>(&S)) {
    if (const ObjCAtFinallyStmt *Finally = Try->getFinallyStmt())
      Current->Cleanups.push_back({{}, {}, nullptr, Finally->getFinallyBody()});
    const Machine Entry = M;
    execute(Try->getTryBody());
    for (const ObjCAtCatchStmt *Catch : Try->catch_stmts())
      executeHandler(Entry, *Try->getTryBody(), Catch->getCatchParamDecl(), Catch->getCatchBody());
  } else if (const auto *Throw = dyn_cast<ObjCAtThrowStmt>(&S)) {
    discard(Throw->getThrowExpr());
    runCleanups(0);
    leaveForUnknown();
  } else if (const auto *Return = dyn_cast<CoreturnStmt>(&S)) {
    execute(Return->getPromiseCall() ? Return->getPromiseCall() : Return->getOperand());
    runCleanups(0);
    leaveForUnknown();
  } else {
    return false;
  }
  return true;
}

} // namespace opengl_tidy
