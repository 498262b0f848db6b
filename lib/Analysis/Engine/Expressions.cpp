// Evaluates an expression according to its kind.

#include "Analysis/Dialects.h"
#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

Choices Interpreter::evaluate(const Expr *E) {
  if (!E || !M.isReached() || !step())
    return D.unknown();
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (isa<OpaqueValueExpr, UnaryOperator, CXXOperatorCallExpr>(E))
    if (const Choices Known = Substitutes.lookup(E); !Known.empty())
      return Known;
  return evaluateReached(*E);
}

Choices Interpreter::valueOf(const Expr *E) {
  const Choices Result = evaluate(E);
  if (!E || !M.isReached() || !E->isGLValue() || E->getType()->isFunctionType())
    return Result;
  if (E->getType()->isArrayType())
    return partOf(Result, D.integer(0));
  recordAccess(Result, *E);
  const Choices Loaded = Mem.load(M, Result);
  for (const Choice &Each : Loaded)
    if (!IsQuiet && llvm::is_contained({Term::Symbol, Term::Part, Term::Command}, Each.What->Is))
      Seen.Reads.try_emplace(Each.What, E);
  return Loaded;
}

/// The expression that a node merely wraps.
static const Expr *wrapped(const Expr &E) {
  if (const Expr *Inner = E.IgnoreParens(); Inner != &E)
    return Inner;
  if (const auto *Full = dyn_cast<FullExpr>(&E))
    return Full->getSubExpr();
  if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&E))
    return Argument->getExpr();
  if (const auto *Initializer = dyn_cast<CXXDefaultInitExpr>(&E))
    return Initializer->getExpr();
  if (const auto *Parameter = dyn_cast<SubstNonTypeTemplateParmExpr>(&E))
    return Parameter->getReplacement();
  if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(&E))
    return Rewritten->getSemanticForm();
  if (const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(&E))
    return Temporary->getSubExpr();
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(&E))
    return Opaque->getSourceExpr();
  return nullptr;
}

Choices Interpreter::evaluateReached(const Expr &E) {
  const auto Written = [&](const Term *What) {
    return D.of(What, D.trail(trailAt(Trail::Written, E)));
  };
  if (const auto *Call = dyn_cast<CallExpr>(&E))
    return evaluateCall(*Call);
  if (E.isTypeDependent() || isa<ParenListExpr>(E))
    return evaluateUnknown(E);
  if (const auto *Cast = dyn_cast<CastExpr>(&E))
    return evaluateCast(*Cast);
  if (const auto *Ref = dyn_cast<DeclRefExpr>(&E))
    return evaluateName(*Ref->getDecl(), E);
  if (const auto *Number = dyn_cast<IntegerLiteral>(&E))
    return Written(D.integer(static_cast<int64_t>(Number->getValue().getLimitedValue())));
  if (const auto *Number = dyn_cast<FloatingLiteral>(&E))
    return Written(D.real(Number->getValueAsApproximateDouble()));
  if (const auto *Member = dyn_cast<MemberExpr>(&E))
    return evaluateMember(*Member);
  if (const auto *Binary = dyn_cast<BinaryOperator>(&E))
    return evaluateBinary(*Binary);
  if (const auto *Unary = dyn_cast<UnaryOperator>(&E))
    return evaluateUnary(*Unary);
  if (const Expr *Inner = wrapped(E))
    return evaluate(Inner);
  if (isa<CXXThisExpr>(E))
    return evaluateThis();
  if (isa<StringLiteral>(E))
    return Written(D.entity(Term::Text, &E));
  if (isa<CXXNullPtrLiteralExpr, GNUNullExpr, ImplicitValueInitExpr, CXXScalarValueInitExpr>(E))
    return Written(D.integer(0));
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(&E)) {
    const Choices Base = valueOf(Subscript->getBase());
    const Choices Index = valueOf(Subscript->getIdx());
    return Subscript->getBase()->getType()->isPointerType() ? elementOf(Base, Index) : D.unknown();
  }
  if (const auto *Conditional = dyn_cast<AbstractConditionalOperator>(&E)) {
    if (const auto *Short = dyn_cast<BinaryConditionalOperator>(&E)) {
      const Choices Common = evaluate(Short->getCommon());
      Substitutes[Short->getOpaqueValue()] = Common;
    }
    return branch(
        test(Conditional->getCond()), [&] { return evaluate(Conditional->getTrueExpr()); },
        [&] { return evaluate(Conditional->getFalseExpr()); });
  }
  if (const auto *List = dyn_cast<InitListExpr>(&E))
    return evaluateList(*List);
  if (const auto *List = dyn_cast<CXXParenListInitExpr>(&E))
    return withFields(D.unknown(), E, List->getInitExprs());
  if (const auto *Update = dyn_cast<DesignatedInitUpdateExpr>(&E))
    return withFields(valueOf(Update->getBase()), E, Update->getUpdater()->inits());
  if (const auto *List = dyn_cast<CXXStdInitializerListExpr>(&E))
    return Mem.load(M, evaluate(List->getSubExpr()));
  if (const auto *Lambda = dyn_cast<LambdaExpr>(&E))
    return evaluateLambda(*Lambda);
  if (isa<MaterializeTemporaryExpr, CompoundLiteralExpr, CXXConstructExpr>(E))
    return evaluateTemporary(E);
  if (const auto *New = dyn_cast<CXXNewExpr>(&E)) {
    // An array comes from a "call" whose argument is its length.
    const Expr *Length = New->getArraySize().value_or(nullptr);
    const Choices Object = Length ? produced({New, nullptr, {}, {}, evaluateArguments(Length)},
                                             nullptr, std::nullopt, Term::Unique)
                                  : D.of(D.symbol(nullptr, Term::Unique));
    for (const Expr *Place : New->placement_arguments())
      if (const Choices Given = evaluate(Place); M.isReached() && Place->getType()->isPointerType())
        Mem.overwrite(M, Given, D.unknown());
    if (New->getInitializer())
      initialize(Object, *New->getInitializer(), nullptr);
    return New->getNumPlacementArgs() == 0 ? Object : D.unknown();
  }
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&E)) {
    const Choices Object = valueOf(Delete->getArgument());
    if (const QualType Type = Delete->getDestroyedType(); !Type.isNull() && Type->isCharType())
      Mem.overwrite(M, Object, D.of(textTerm(D, TextForm::Ended)));
    onlyIf(D.isTrue(Object), [&] { destroy(Object, Delete->getDestroyedType(), &E); });
    return D.unknown();
  }
  if (const auto *Block = dyn_cast<StmtExpr>(&E)) {
    const auto Body = ArrayRef(Block->getSubStmt()->body_begin(), Block->getSubStmt()->body_end());
    const auto *Last = Body.empty() ? nullptr : dyn_cast<Expr>(Body.back());
    for (const Stmt *S : Body.drop_back(Last ? 1 : 0))
      execute(S);
    return valueOf(Last);
  }
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(&E)) {
    discard(Throw->getSubExpr());
    runCleanups(0);
    leaveForUnknown();
    return D.unknown();
  }
  if (const std::optional<Choices> Result = evaluateDialect(E))
    return *Result;
  if (E.getType()->isIntegralOrEnumerationType())
    if (const std::optional<int64_t> Folded = foldInteger(E, Context))
      return Written(D.integer(*Folded));
  return isa<UnaryExprOrTypeTraitExpr, CXXNoexceptExpr>(E) ? D.unknown() : evaluateUnknown(E);
}

/// Code whose meaning we do not know, as in a template that has no instance.
Choices Interpreter::evaluateUnknown(const Stmt &S) {
  for (const Stmt *Child : S.children())
    if (!isa<LambdaExpr>(S))
      onlyIf(D.fresh(), [&] { execute(Child); });
  if (!M.isReached() || isa<DeclRefExpr, CXXThisExpr>(S))
    return D.unknown();
  forgetMentioned(S);
  if (isa<CoroutineSuspendExpr, CXXInheritedCtorInitExpr>(S) || sendsMessage(S))
    runUnknownCode();
  return D.unknown();
}

void Interpreter::forgetMentioned(const Stmt &S) {
  llvm::SmallPtrSet<const Stmt *, 8> OnlyRead;
  forEachStmt(&S, [&](const Stmt &Inner) {
    if (const auto *Cast = dyn_cast<ImplicitCastExpr>(&Inner))
      if (Cast->getCastKind() == CK_LValueToRValue)
        OnlyRead.insert(Cast->getSubExpr());
    const auto *Ref = dyn_cast<DeclRefExpr>(&Inner);
    if (Ref && isa<VarDecl>(Ref->getDecl()) && !Ref->getType().isConstQualified() &&
        !OnlyRead.contains(Ref))
      Mem.store(M, evaluateName(*Ref->getDecl(), *Ref), D.unknown());
    else if (isa<CXXThisExpr>(Inner))
      Mem.store(M, evaluateThis(), D.unknown());
  });
}

Choices Interpreter::partOf(Choices Pointer, const Term *Selector) {
  return Mem.map(Pointer, [&](const Choice &Each) {
    if (Each.What->Is == Term::Text)
      return D.of(Each.What, Each.From);
    return D.of(Mem.part(Mem.dereference(Each.What), Selector));
  });
}

Choices Interpreter::elementOf(Choices Pointer, Choices Index) {
  return Mem.map(Pointer, [&](const Choice &Base) {
    return Mem.map(Index, [&](const Choice &By) { return D.of(Mem.advance(Base.What, By.What)); });
  });
}

} // namespace opengl_tidy
