// Interprets loops: pass by pass while the count is known, then one pass that stands for all.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Source.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

constexpr unsigned MaxUnrolledPasses = 48;
/// How long a nest of loops is unrolled, with and without GL calls in it.
constexpr size_t MaxGlLoopSteps = 12000;
constexpr size_t MaxPlainLoopSteps = 600;
constexpr unsigned MaxWideningPasses = 8;

void Interpreter::repeat(const Loop &L) {
  const bool IsOutermost = !LoopStart;
  const llvm::SaveAndRestore InLoop(LoopStart, std::optional(LoopStart.value_or(Steps)));
  const size_t VisitsBefore = Visits;
  auto &Targets = Current->Pending.Targets;
  const size_t Own = Targets.size();
  Targets.push_back({/*IsLoop=*/true, Current->Cleanups.size()});

  bool IsCounted = !L.IsEndless;
  const auto Test = [&] {
    const Condition Holds = L.Test();
    Machine Exit = M;
    Exit.Path = D.both(M.Path, negate(Holds));
    M.Path = D.both(M.Path, Holds);
    IsCounted &= !Exit.isReached();
    Targets[Own].Breaks = Mem.join(Targets[Own].Breaks, Exit);
  };

  std::optional<uint32_t> Widening;
  for (unsigned Pass = 1, Widened = 0; step(); ++Pass) {
    Machine Head = M;
    const Jumps Before = Current->Pending;
    const uint32_t Moment = D.symbol()->Id;
    Visit *Start = Current->In->Runs->MentionsGl ? record(Visit::Pass, {nullptr}) : nullptr;
    if (Start)
      Start->Loop = L.Whole;
    if (L.TestsFirst)
      Test();
    execute(L.Body);
    M = Mem.join(M, std::exchange(Targets[Own].Continues, {}));
    L.Step();
    if (!L.TestsFirst)
      Test();
    Current->Cleanups.truncate(Targets[Own].Cleanups);
    if (!M.isReached())
      break;
    if (Start)
      Start->Result = D.boolean(M.Path);

    const size_t Allowed = Visits == VisitsBefore ? MaxPlainLoopSteps : MaxGlLoopSteps;
    if (!Widening && IsCounted && Pass < MaxUnrolledPasses && Steps - *LoopStart < Allowed &&
        Steps < MaxSteps / 10)
      continue;
    // The second pass starts with what the first has left, which is how frames affect each other.
    if (Pass == 1 && Visits != VisitsBefore && Steps < MaxSteps / 10 &&
        (IsOutermost || Steps - *LoopStart < Allowed))
      continue;
    if (!Head.isReached()) // Entered by a jump into the body.
      continue;
    Widening = Widening.value_or(Moment);
    if (Widened > MaxWideningPasses || !Mem.widen(Head, M, *Widening))
      break;
    // The next pass covers this one, its ways out included.
    Current->Pending = Before;
    M = Head;
    if (++Widened > MaxWideningPasses) {
      forgetMentioned(*L.Body);
      runUnknownCode();
      M.Stack = D.unknown();
    }
  }
  M = Targets.pop_back_val().Breaks;
  recordLoop(Visit::LoopEnd, *L.Whole);
}

void Interpreter::executeLoop(const Stmt &S) {
  const auto Run = [&](const Stmt *Body, const Expr *Test, const Stmt *Declaration,
                       const Expr *Step) {
    if (!Step && copyLines(Test, *Body))
      return;
    const bool IsEndless =
        !Test || isa<IntegerLiteral, CXXBoolLiteralExpr>(Test->IgnoreParenImpCasts());
    repeat({&S, Body, [&] { return test(Test, Declaration); }, [&] { execute(Step); },
            !isa<DoStmt>(S), IsEndless});
  };
  if (const auto *For = dyn_cast<ForStmt>(&S)) {
    execute(For->getInit());
    Run(For->getBody(), For->getCond(), For->getConditionVariableDeclStmt(), For->getInc());
  } else if (const auto *While = dyn_cast<WhileStmt>(&S)) {
    Run(While->getBody(), While->getCond(), While->getConditionVariableDeclStmt(), nullptr);
  } else if (const auto *Do = dyn_cast<DoStmt>(&S)) {
    Run(Do->getBody(), Do->getCond(), nullptr, nullptr);
  } else {
    executeRangeFor(cast<CXXForRangeStmt>(S));
  }
}

/// The `*__begin` in the initializer of a loop's variable.
static const Expr *elementExpr(const CXXForRangeStmt &For) {
  const Expr *Element = nullptr;
  forEachStmt(For.getLoopVariable()->getInit(), [&](const Stmt &S) {
    const auto *Unary = dyn_cast<UnaryOperator>(&S);
    const auto *Call = dyn_cast<CXXOperatorCallExpr>(&S);
    if ((Unary && Unary->getOpcode() == UO_Deref) || (Call && Call->getOperator() == OO_Star))
      Element = cast<Expr>(&S);
  });
  return Element;
}

/// The vector or array of which a method returns an end, if that is all it does.
static const FieldDecl *memberIteratedBy(const DeclStmt *End, StringRef Name) {
  const Expr *Start = End ? cast<VarDecl>(End->getSingleDecl())->getInit() : nullptr;
  const auto *Call = Start ? dyn_cast<CXXMemberCallExpr>(Start->IgnoreImplicit()) : nullptr;
  const FunctionDecl *Method = Call ? CallGraph::calleeOf(*Call) : nullptr;
  const auto *Body = Method ? dyn_cast_or_null<CompoundStmt>(Method->getBody()) : nullptr;
  const auto *Return =
      Body && Body->size() == 1 ? dyn_cast<ReturnStmt>(Body->body_back()) : nullptr;
  const auto *Inner =
      Return && Return->getRetValue()
          ? dyn_cast<CXXMemberCallExpr>(Return->getRetValue()->IgnoreUnlessSpelledInSource())
          : nullptr;
  const auto *Member =
      Inner ? dyn_cast<MemberExpr>(Inner->getImplicitObjectArgument()->IgnoreImpCasts()) : nullptr;
  const bool IsOwn = Member && isa<CXXThisExpr>(Member->getBase()->IgnoreImpCasts()) &&
                     nameOf(Inner->getMethodDecl()).ltrim('c') == Name &&
                     llvm::is_contained({"vector", "array"}, nameOf(Inner->getRecordDecl()));
  const auto *Field = IsOwn ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  return Field && !Field->getType()->isReferenceType() ? Field : nullptr;
}

/// Iterators are beyond us, so the loop runs on an index instead.
void Interpreter::executeRangeFor(const CXXForRangeStmt &For) {
  execute(For.getInit());
  execute(For.getRangeStmt());
  const auto *Variable = cast<VarDecl>(For.getRangeStmt()->getSingleDecl());
  Choices Range = Mem.load(M, local(Variable));
  const FieldDecl *Inner = memberIteratedBy(For.getBeginStmt(), "begin");
  const bool Forwards = Inner && Inner == memberIteratedBy(For.getEndStmt(), "end");
  if (Forwards)
    Range = partOf(Range, Mem.fieldKey(*Inner));
  const QualType Type = Variable->getType().getNonReferenceType();
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  const bool IsIndexed = Forwards || Type->isArrayType() || (Class && Class->isInStdNamespace());
  if (!IsIndexed) {
    execute(For.getBeginStmt());
    execute(For.getEndStmt());
  }

  const Term *Length = D.symbol();
  const Choices Contents = Mem.load(M, Range);
  if (const ConstantArrayType *Array = Context.getAsConstantArrayType(Type))
    Length = D.integer(Array->getSExtSize());
  else if (Contents.size() == 1 && Contents[0].What->Is == Term::Aggregate &&
           Contents[0].What->Number)
    Length = D.integer(Contents[0].What->Number);

  const Choices Index = local(&For);
  Mem.store(M, Index, D.of(D.integer(0)));
  const Expr *Element = elementExpr(For);
  const auto Test = [&] {
    const Term *Position = Mem.load(M, Index).front().What;
    const Condition Holds = D.less(Position, Length);
    const Choices Place = IsIndexed ? partOf(Range, Position) : D.unknown();
    onlyIf(Holds, [&] {
      if (Element)
        Substitutes[Element] = Element->isGLValue() ? Place : Mem.load(M, Place);
      declare(*For.getLoopVariable());
    });
    return Holds;
  };
  const auto Step = [&] {
    if (M.isReached())
      Mem.store(M, Index, D.of(D.sum(Mem.load(M, Index).front().What, 1)));
  };
  repeat({&For, For.getBody(), Test, Step, /*TestsFirst=*/true, /*IsEndless=*/false});
}

} // namespace opengl_tidy
