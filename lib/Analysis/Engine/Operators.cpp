// Interprets casts and operators.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Source.h"
#include <cmath>

using namespace clang;

namespace opengl_tidy {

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
      if (!IsKept && What->Is == Term::Unique) // The name may be kept in its new form.
        Mem.escape(M, D.of(What));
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
    const auto IsOpen = [](const Choice &A, const Choice &B) {
      return A.What != B.What && (A.What->isVague() || B.What->isVague());
    };
    size_t OpenTests = 0;
    for (const Choice &A : Left)
      OpenTests += llvm::count_if(Right, [&](const Choice &B) { return IsOpen(A, B); });
    const std::optional<Condition> Shared = D.sharedTest(OpenTests, Opcode, Left, Right);
    Condition Holds = Never;
    for (const Choice &A : Left)
      for (const Choice &B : Right)
        if (const Condition When = D.both(A.When, B.When); When != Never)
          Holds = D.either(
              Holds, D.both(When, Shared && IsOpen(A, B) ? *Shared : compare(D, Opcode, A, B)));
    return D.boolean(Holds);
  }
  if (Operands->isDependentType() || Left.size() * Right.size() > 4 * Domain::MaxChoices ||
      (!Operands->isRealFloatingType() && !Operands->isIntegralOrEnumerationType()))
    return D.unknown();
  const Choices Result = Mem.map(Left, [&](const Choice &A) {
    return Mem.map(Right, [&](const Choice &B) {
      // A name may be kept as a part of a larger number.
      for (const Term *Operand : {A.What, B.What})
        if (Operand->Is == Term::Unique)
          Mem.escape(M, D.of(Operand));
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
    // `(char *)NULL + offset` spells an offset into a buffer object.
    if (isa<IntegerLiteral, GNUNullExpr, CXXNullPtrLiteralExpr>(LeftExpr->IgnoreParenCasts()) &&
        Left.size() == 1 && Left.front().What->isZero())
      if (const auto Step = Context.getTypeSizeInCharsIfKnown(Binary.getType()->getPointeeType()))
        return operate(BO_Mul, Right, D.of(D.integer(Step->getQuantity())), Binary,
                       Context.LongLongTy);
    return elementOf(Left, Right);
  };
  if (!Binary.isAssignmentOp()) {
    const Choices Left = valueOf(LeftExpr);
    const Choices Right = valueOf(RightExpr);
    BinaryOperatorKind Opcode = Binary.getOpcode();
    // For a name, `<= 0` is a test for 0.
    if ((Opcode == BO_LE || Opcode == BO_GT) && LeftExpr->getType()->isUnsignedIntegerType() &&
        Right.size() == 1 && Right.front().What->isZero())
      Opcode = Opcode == BO_LE ? BO_EQ : BO_NE;
    // And so is `< 1`.
    if ((Opcode == BO_LT || Opcode == BO_GE) && LeftExpr->getType()->isUnsignedIntegerType() &&
        Right.size() == 1 && Right.front().What == D.integer(1) &&
        llvm::none_of(Left, [](const Choice &Each) { return Each.What->isNumber(); }))
      return operate(Opcode == BO_LT ? BO_EQ : BO_NE, Left, D.of(D.integer(0)), Binary,
                     LeftExpr->getType());
    return Binary.isPtrMemOp() ? D.unknown() : Apply(Opcode, Left, Right, LeftExpr->getType());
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
