// Makes objects from their initializers, and destroys them.

#include "Analysis/Dialects.h"
#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// Longer lists are pixels or vertices, not tables of constants.
constexpr unsigned MaxListLength = 256;
constexpr unsigned MaxRealListLength = 16;

/// The constructor call that makes an object in its place, if that is what the initializer is.
static const CXXConstructExpr *constructionIn(const Expr &Initializer) {
  const Expr *Inner = &Initializer;
  for (const Expr *Last = nullptr; Inner != Last && !Inner->isGLValue();) {
    Last = Inner;
    if (const auto *Full = dyn_cast<FullExpr>(Inner))
      Inner = Full->getSubExpr();
    else if (const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(Inner))
      Inner = Temporary->getSubExpr();
    else if (const auto *Cast = dyn_cast<CastExpr>(Inner); Cast && Cast->getType()->isRecordType())
      Inner = Cast->getSubExpr();
  }
  return dyn_cast<CXXConstructExpr>(Inner);
}

void Interpreter::initialize(Choices Place, const Expr &Initializer, const ValueDecl *Variable) {
  // In a template, the arguments of a constructor that is not chosen yet. They have no type.
  if (isa<ParenListExpr>(Initializer))
    return Mem.store(M, Place, evaluateUnknown(Initializer));
  if (const CXXConstructExpr *Construct = constructionIn(Initializer))
    return construct(Place, *Construct);
  // A reference holds an address, and a string literal stands for its array.
  const bool IsReference = Variable && Variable->getType()->isReferenceType();
  const Choices Value = IsReference || Initializer.getType()->isArrayType() ? evaluate(&Initializer)
                                                                            : valueOf(&Initializer);
  if (M.isReached())
    Mem.store(M, Place, stored(Value, Initializer, Variable));
}

void Interpreter::declare(const VarDecl &Variable) {
  const Expr *Initializer = Variable.getInit();
  if (!M.isReached())
    return;
  if (!Variable.hasLocalStorage()) {
    if (Initializer && !Variable.hasConstantInitialization() && Context.getLangOpts().CPlusPlus)
      onlyIf(D.fresh(),
             [&] { initialize(D.of(D.symbol(nullptr, Term::Unique)), *Initializer, &Variable); });
    return;
  }
  const Choices Place = local(&Variable);
  Mem.store(M, Place, D.unknown());
  if (Initializer)
    initialize(Place, *Initializer, &Variable);
  if (const auto *Decomposition = dyn_cast<DecompositionDecl>(&Variable))
    for (const BindingDecl *Binding : Decomposition->bindings())
      if (const VarDecl *Holder = Binding->getHoldingVar())
        declare(*Holder);
  if (Variable.getType().isDestructedType() || isCharArray(Variable.getType()))
    Current->Cleanups.push_back({Place, Variable.getType(), &Variable});
  if (const CallExpr *Call = makeCleanupCall(Variable))
    Current->Cleanups.push_back({{}, {}, nullptr, Call});
}

Choices Interpreter::evaluateTemporary(const Expr &E) {
  const Choices Place = local(&E);
  Mem.store(M, Place, D.unknown());
  const auto *Literal = dyn_cast<CompoundLiteralExpr>(&E);
  const auto *Materialized = dyn_cast<MaterializeTemporaryExpr>(&E);
  if (Materialized)
    initialize(Place, *Materialized->getSubExpr(), nullptr);
  else
    initialize(Place, Literal ? *Literal->getInitializer() : E, nullptr);
  if (!M.isReached())
    return Place;

  if (Materialized && E.getType().isDestructedType()) {
    if (Materialized->getExtendingDecl())
      Current->Cleanups.push_back({Place, E.getType(), nullptr});
    else
      Current->Temporaries.push_back({{Place, E.getType(), nullptr}, M.Path});
  }
  return E.isGLValue() ? Place : Mem.load(M, Place);
}

Choices Interpreter::evaluateList(const InitListExpr &List) {
  const QualType Type = List.getType();
  const RecordDecl *Record = Type->getAsRecordDecl();
  const ConstantArrayType *Array = Context.getAsConstantArrayType(Type);
  // std::array is treated as the array inside it.
  const bool IsStdArray = Record && Record->isInStdNamespace() && nameOf(Record) == "array";
  if ((!Record && !Array) || IsStdArray || (List.isSemanticForm() && List.isTransparent()) ||
      List.isStringLiteralInit())
    return List.getNumInits() == 0 ? D.of(D.integer(0)) : evaluate(List.getInit(0));

  if (Array &&
      List.getNumInits() >
          (Array->getElementType()->isRealFloatingType() ? MaxRealListLength : MaxListLength))
    return List.HasSideEffects(Context) ? evaluateUnknown(List) : D.unknown();
  const Expr *Filler = List.getArrayFiller();
  Term *Empty =
      D.aggregate(!Filler || isa<ImplicitValueInitExpr>(Filler) ? D.integer(0) : D.symbol());
  Empty->Number = Array ? Array->getSExtSize() : 0;
  Choices Result = D.of(Empty);
  if (!Array)
    return withFields(Result, List, List.inits());
  for (const auto [Index, Initializer] : llvm::enumerate(List.inits()))
    if (Initializer)
      Result = Mem.with(Result, D.integer(static_cast<int64_t>(Index)),
                        stored(evaluate(Initializer), *Initializer, nullptr));
  return Result;
}

/// Gives the fields of a plain struct the values of a list, in order.
Choices Interpreter::withFields(Choices Whole, const Expr &List, ArrayRef<Expr *> Initializers) {
  const RecordDecl *Record = List.getType()->getAsRecordDecl();
  const auto *Class = dyn_cast_or_null<CXXRecordDecl>(Record);
  if (!Record || Record->isUnion() || (Class && Class->getNumBases() > 0))
    return evaluateUnknown(List);
  for (const FieldDecl *Field : Record->fields()) {
    if (Field->isUnnamedBitField() || Initializers.empty())
      continue;
    if (const Expr *Given = Initializers.front(); Given && !isa<NoInitExpr>(Given))
      Whole = Mem.with(Whole, Mem.fieldKey(*Field), stored(evaluate(Given), *Given, Field));
    Initializers = Initializers.drop_front();
  }
  return Whole;
}

Choices Interpreter::evaluateLambda(const LambdaExpr &Lambda) {
  recordEntry(Lambda.getCallOperator(), &Lambda);
  Choices Closure = D.unknown();
  for (const auto [Field, Initializer] :
       llvm::zip(Lambda.getLambdaClass()->fields(), Lambda.capture_inits()))
    Closure = Mem.with(Closure, Mem.fieldKey(*Field), evaluate(Initializer));
  return Closure;
}

void Interpreter::construct(Choices Place, const CXXConstructExpr &Construct) {
  const CXXConstructorDecl *Constructor = Construct.getConstructor();
  Invocation Call{&Construct, Constructor, Place};
  Call.Written = ArrayRef(Construct.getArgs(), Construct.getNumArgs());
  // Before C++17, a temporary is made and then copied in name only.
  if (Construct.isElidable())
    if (const auto *Source = dyn_cast<MaterializeTemporaryExpr>(Call.Written.front()))
      return initialize(Place, *Source->getSubExpr(), nullptr);
  Call.Arguments = evaluateArguments(Call.Written);
  if (!M.isReached())
    return;
  if (Construct.requiresZeroInitialization())
    Mem.store(M, Place, D.of(D.integer(0)));
  if (Constructor->isTrivial() && Call.Arguments.empty())
    return;
  if (!Construct.getType()->isArrayType()) {
    (void)invoke(Call);
    return;
  }
  (void)callUnfollowed(Call, Graph.find(Constructor));
}

void Interpreter::destroy(Choices Place, QualType Type, const Expr *Where) {
  if (!M.isReached() || Type.isNull() || Type->isDependentType())
    return;
  if (isCharArray(Type))
    return endText(Place);
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const CXXDestructorDecl *Destructor =
      Class && Class->hasDefinition() ? Class->getDestructor() : nullptr;
  if (!Destructor || Destructor->isTrivial())
    return;
  const Invocation Call{Where, Destructor, Place};
  if (isa_and_nonnull<CXXDeleteExpr>(Where) && Destructor->isVirtual() &&
      !Class->isEffectivelyFinal())
    (void)callUnfollowed({Where}, nullptr);
  else if (Type->isArrayType())
    (void)callUnfollowed(Call, Graph.find(Destructor));
  else
    (void)invoke(Call);
}

/// Ends a full expression. A temporary exists only on the paths that made it.
void Interpreter::destroyTemporaries(size_t Keep) {
  while (Current->Temporaries.size() > Keep) {
    const std::pair<Cleanup, Condition> Last = Current->Temporaries.pop_back_val();
    onlyIf(Last.second, [&] { destroy(Last.first.Object, Last.first.Type, nullptr); });
  }
}

} // namespace opengl_tidy
