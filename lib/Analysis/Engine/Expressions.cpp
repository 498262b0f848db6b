// Interprets operators, casts and literals.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"
#include "llvm/Support/SaveAndRestore.h"
#include <cmath>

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

void Interpreter::recordAccess(Choices Pointer, const Expr &Where) {
  if (!HasMapped || IsQuiet)
    return;
  for (const Choice &Each : Pointer) {
    const Term *Base = Each.What;
    while (Base->Is == Term::Address && Base->Left)
      Base = Base->Right->Is == Term::Pointee ? Base->Right->Left : Base->Left;
    const Producer *From = Base->producer();
    if (From && From->Site && From->Site->does(gl::Action::Map))
      Seen.MappedAccesses.push_back(
          {From->At, D.both(M.Path, Each.When), &Where, Seen.Events.size()});
  }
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
  if (E.isTypeDependent())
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
  if (isa<CoroutineSuspendExpr, CXXInheritedCtorInitExpr>(S) ||
      S.getStmtClass() == Stmt::ObjCMessageExprClass)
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

Choices Interpreter::convert(Choices Value, QualType From, QualType To) {
  if (To->isDependentType() || From->isDependentType())
    return D.unknown();
  if (To->isBooleanType() && Value.size() == 1 && Value.front().What->isNumber())
    return D.of(D.integer(Value.front().What->real() != 0), Value.front().From);
  if (To->isBooleanType() ||
      (From->isBooleanType() && Value.size() == 1 && !Value.front().What->isNumber()))
    return D.boolean(D.isTrue(Value));
  if (!To->isRealFloatingType() && !To->isIntegralOrEnumerationType())
    return Value;

  const uint64_t Width = Context.getTypeSize(To);
  return Mem.map(Value, [&](const Choice &Each) {
    const Term *What = Each.What;
    if (!What->isNumber()) {
      // An unknown stays itself unless the conversion can lose part of a GL name or constant.
      const bool IsKept = To->isRealFloatingType() == From->isRealFloatingType() &&
                          Width >= std::min<uint64_t>(32, Context.getTypeSize(From));
      if (!IsKept)
        What = D.compound(Term::Operation, What,
                          D.entity(Term::Key, To.getCanonicalType().getTypePtr()));
    } else if (To->isRealFloatingType()) {
      What = D.real(Width == 32 ? static_cast<float>(What->real()) : What->real());
    } else if (What->Is == Term::Real && !(std::abs(What->real()) < 0x1p62)) {
      What = D.symbol();
    } else {
      int64_t Number = What->Is == Term::Real ? static_cast<int64_t>(What->real()) : What->Number;
      if (Width < 64)
        Number = To->isSignedIntegerOrEnumerationType()
                     ? llvm::SignExtend64(Number, Width)
                     : Number & llvm::maskTrailingOnes<uint64_t>(Width);
      What = D.integer(Number);
    }
    return What == Each.What && Value.size() == 1 ? Value : D.of(What, Each.From);
  });
}

Choices Interpreter::evaluateCast(const CastExpr &Cast) {
  const Expr *Operand = Cast.getSubExpr();
  switch (Cast.getCastKind()) {
  case CK_LValueToRValue:
  case CK_ArrayToPointerDecay:
    return valueOf(Operand);
  case CK_IntegralCast:
  case CK_IntegralToBoolean:
  case CK_IntegralToFloating:
  case CK_FloatingToIntegral:
  case CK_FloatingToBoolean:
  case CK_FloatingCast:
  case CK_PointerToBoolean:
    return convert(evaluate(Operand), Operand->getType(), Cast.getType());
  case CK_BitCast:
  case CK_LValueBitCast:
  case CK_PointerToIntegral: {
    const Choices Pointer = evaluate(Operand);
    const auto SizeBehind = [&](const Expr &E) {
      const QualType Type = E.isGLValue() ? E.getType() : E.getType()->getPointeeType();
      return Type.isNull() || Type->isDependentType() ? std::nullopt
                                                      : Context.getTypeSizeInCharsIfKnown(Type);
    };
    const std::optional<CharUnits> Before = SizeBehind(*Operand);
    const std::optional<CharUnits> After = SizeBehind(Cast);
    if (Cast.getCastKind() != CK_PointerToIntegral && (!Before || !After || Before == After))
      return Pointer;
    // The same bytes in another shape: we cannot tell which part is which.
    Mem.escape(M, Pointer);
    return Mem.map(Pointer, [&](const Choice &Each) {
      return Each.What->Is == Term::Address ? D.unknown() : D.of(Each.What, Each.From);
    });
  }
  case CK_NoOp:
  case CK_ToVoid:
  case CK_NullToPointer:
  case CK_IntegralToPointer:
  case CK_FunctionToPointerDecay:
  case CK_BuiltinFnToFnPtr:
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
  case CK_BaseToDerived:
  case CK_ConstructorConversion:
  case CK_UserDefinedConversion:
    return evaluate(Operand);
  default:
    Mem.escape(M, evaluate(Operand));
    return D.unknown();
  }
}

Choices Interpreter::evaluateUnary(const UnaryOperator &Unary) {
  const Expr *Operand = Unary.getSubExpr();
  const QualType Type = Operand->getType();
  const auto Constant = [&](int64_t Number) {
    return D.of(Type->isRealFloatingType() ? D.real(static_cast<double>(Number))
                                           : D.integer(Number));
  };
  if (Unary.isIncrementDecrementOp()) {
    const Choices Place = evaluate(Operand);
    if (!M.isReached())
      return Place;
    const Choices Old = Mem.load(M, Place);
    const Choices By = Constant(Unary.isIncrementOp() ? 1 : -1);
    const Choices New =
        Type->isPointerType() ? elementOf(Old, By) : operate(BO_Add, Old, By, Unary, Type);
    Mem.store(M, Place, New);
    if (Unary.isGLValue())
      return Place;
    return Unary.isPostfix() ? Old : New;
  }
  switch (Unary.getOpcode()) {
  case UO_AddrOf:
    return evaluate(Operand);
  case UO_Deref:
  case UO_Plus:
    return valueOf(Operand);
  case UO_Minus:
    return operate(BO_Sub, Constant(0), valueOf(Operand), Unary, Type);
  case UO_Not:
    return operate(BO_Xor, valueOf(Operand), Constant(-1), Unary, Type);
  case UO_LNot:
    return D.boolean(negate(test(Operand)));
  default:
    return evaluateUnknown(Unary);
  }
}

static std::optional<double> foldReal(BinaryOperatorKind Opcode, double A, double B) {
  if (Opcode == BO_Add || Opcode == BO_Sub)
    return Opcode == BO_Add ? A + B : A - B;
  if (Opcode == BO_Mul)
    return A * B;
  return Opcode == BO_Div && B != 0 ? std::optional(A / B) : std::nullopt;
}

static Condition compare(Domain &D, BinaryOperatorKind Opcode, const Choice &A, const Choice &B) {
  if (BinaryOperator::isEqualityOp(Opcode)) {
    const Condition Equal = D.equal(A.What, B.What, A.What->isNumber() ? A.From : B.From);
    return Opcode == BO_EQ ? Equal : negate(Equal);
  }
  const bool IsStrict = Opcode == BO_LT || Opcode == BO_GT;
  const Condition Less =
      Opcode == BO_LT || Opcode == BO_GE ? D.less(A.What, B.What) : D.less(B.What, A.What);
  return IsStrict ? Less : negate(Less);
}

Choices Interpreter::operate(BinaryOperatorKind Opcode, Choices Left, Choices Right,
                             const Expr &Where, QualType Operands) {
  if (BinaryOperator::isEqualityOp(Opcode) || BinaryOperator::isRelationalOp(Opcode)) {
    Condition Holds = Never;
    for (const Choice &A : Left)
      for (const Choice &B : Right)
        if (const Condition When = D.both(A.When, B.When); When != Never)
          Holds = D.either(Holds, D.both(When, compare(D, Opcode, A, B)));
    return D.boolean(Holds);
  }
  if (Operands->isDependentType() || Left.size() * Right.size() > 4 * Domain::MaxChoices ||
      (!Operands->isRealFloatingType() && !Operands->isIntegralOrEnumerationType()))
    return D.unknown();
  const Choices Result = Mem.map(Left, [&](const Choice &A) {
    return Mem.map(Right, [&](const Choice &B) {
      Trail Step = trailAt(Trail::Computed, Where);
      Step.Left = A;
      Step.Right = B;
      if (!Operands->isRealFloatingType())
        return D.of(D.calculate(Opcode, A.What, B.What), D.trail(Step));
      const std::optional<double> Folded = A.What->isNumber() && B.What->isNumber()
                                               ? foldReal(Opcode, A.What->real(), B.What->real())
                                               : std::nullopt;
      return D.of(Folded ? D.real(*Folded) : D.compound(Term::Operation, A.What, B.What, Opcode),
                  D.trail(Step));
    });
  });
  return convert(Result, Operands, Operands);
}

Choices Interpreter::evaluateBinary(const BinaryOperator &Binary) {
  const Expr *LeftExpr = Binary.getLHS();
  const Expr *RightExpr = Binary.getRHS();
  if (Binary.isCommaOp()) {
    discard(LeftExpr);
    return evaluate(RightExpr);
  }
  if (Binary.isLogicalOp()) {
    const Condition First = test(LeftExpr);
    const bool IsAnd = Binary.getOpcode() == BO_LAnd;
    Condition Second = Never;
    onlyIf(IsAnd ? First : negate(First), [&] { Second = test(RightExpr); });
    return D.boolean(IsAnd ? D.both(First, Second) : D.either(First, Second),
                     D.trail(trailAt(Trail::Computed, Binary)));
  }

  const auto Apply = [&](BinaryOperatorKind Opcode, Choices Left, Choices Right, QualType Type) {
    if (!BinaryOperator::isAdditiveOp(Opcode) || !Binary.getType()->isPointerType())
      return Type->isPointerType() && Opcode == BO_Sub ? D.unknown()
                                                       : operate(Opcode, Left, Right, Binary, Type);
    if (!LeftExpr->getType()->isPointerType())
      std::swap(Left, Right);
    if (Opcode == BO_Sub)
      Right = operate(BO_Sub, D.of(D.integer(0)), Right, Binary, Context.LongLongTy);
    return elementOf(Left, Right);
  };
  if (!Binary.isAssignmentOp()) {
    const Choices Left = valueOf(LeftExpr);
    const Choices Right = valueOf(RightExpr);
    return Binary.isPtrMemOp() ? D.unknown()
                               : Apply(Binary.getOpcode(), Left, Right, LeftExpr->getType());
  }

  Choices Value = valueOf(RightExpr);
  const Choices Place = evaluate(LeftExpr);
  if (!M.isReached())
    return Value;
  if (const auto *Compound = dyn_cast<CompoundAssignOperator>(&Binary)) {
    const QualType Type = Compound->getComputationLHSType();
    Value = Apply(BinaryOperator::getOpForCompoundAssignment(Binary.getOpcode()),
                  convert(Mem.load(M, Place), Binary.getType(), Type), Value, Type);
    Value = convert(Value, Type, Binary.getType());
  }
  recordAccess(Place, *LeftExpr);
  Mem.store(M, Place, stored(Value, *RightExpr, referencedDecl(*LeftExpr)));
  return Binary.isGLValue() ? Place : Value;
}

} // namespace opengl_tidy
