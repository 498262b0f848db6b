// The calls that a function or a loop makes as a matter of routine.

#include "Analysis/Frames/Routine.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace opengl_tidy {

constexpr unsigned MaxRoutineDepth = 200;

bool isRealLoop(const Stmt &S, const ASTContext &Context) {
  if (const auto *Do = dyn_cast<DoStmt>(&S))
    return foldInteger(*Do->getCond(), Context) != 0;
  return isa<ForStmt, WhileStmt, CXXForRangeStmt>(S);
}

llvm::SmallSetVector<const Function *, 2> functionsNamedIn(const Expr &E, const CallGraph &Graph) {
  llvm::SmallSetVector<const Function *, 2> Found;
  forEachInRun(E, [&](const Stmt &S) {
    const auto *Named = dyn_cast<DeclRefExpr>(&S);
    const CXXRecordDecl *Closure =
        isa<Expr>(S) ? cast<Expr>(S).getType()->getAsCXXRecordDecl() : nullptr;
    const FunctionDecl *Given = Named ? dyn_cast<FunctionDecl>(Named->getDecl()) : nullptr;
    if (Closure && Closure->isLambda())
      Given = Closure->getLambdaCallOperator();
    if (const Function *Callback = Graph.find(Given))
      Found.insert(Callback);
  });
  return Found;
}

const CXXMethodDecl *virtualCalleeOf(const Expr &E) {
  const auto *Call = dyn_cast<CXXMemberCallExpr>(&E);
  const CXXMethodDecl *Method = Call ? Call->getMethodDecl() : nullptr;
  if (!Method || CallGraph::calleeOf(*Call))
    return nullptr;
  // A queue of jobs is served on every frame, but each kind of job comes only now and then.
  const bool IsJob = nameOf(Method).empty() ||
                     hasWord(nameOf(Method), "apply call create exec execute handle init invoke "
                                             "load perform process run upload");
  return IsJob ? nullptr : Method;
}

static bool anyInRun(const Stmt *S, llvm::function_ref<bool(const Stmt &)> Test) {
  bool Found = false;
  if (S)
    forEachInRun(*S, [&](const Stmt &Part) { Found = Found || Test(Part); });
  return Found;
}

static const ValueDecl *variableNamedBy(const Stmt &S) {
  const ValueDecl *Named =
      isa<DeclRefExpr, MemberExpr>(S) ? referencedDecl(cast<Expr>(S)) : nullptr;
  return isa_and_nonnull<VarDecl, FieldDecl>(Named) ? Named : nullptr;
}

static bool isLocalVariable(const ValueDecl *Named) {
  return isa_and_nonnull<VarDecl>(Named) && !isa<ParmVarDecl>(Named) &&
         cast<VarDecl>(Named)->hasLocalStorage();
}

class Routine::Walk {
public:
  Walk(const Routine &Owner, const Function &In, bool IsWholeFrame)
      : Owner(Owner), In(In), Context(In.Decl->getASTContext()), IsWholeFrame(IsWholeFrame) {}

  void statement(const Stmt *S);
  void frameLoop(const Stmt &Loop);

  CallSet Calls;

private:
  void block(const CompoundStmt &Block);
  void branch(const IfStmt &If);
  void loop(const Stmt &Loop, const Stmt *Range, const Stmt *Body);
  bool mayLeave(const Stmt *S, bool InLoop = false, bool InSwitch = false) const;
  bool isLatched(const Stmt &Exit) const;
  bool isDrained(const Stmt *Range);

  const Routine &Owner;
  const Function &In;
  const ASTContext &Context;
  bool IsWholeFrame;
  /// A frame loop's only swap. The branches that lead to it are taken on every frame.
  const Stmt *SoleSwap = nullptr;
  std::optional<llvm::DenseSet<const ValueDecl *>> Emptied;
  unsigned Depth = 0;
};

static bool paintsPixels(const CallSite *Site) {
  return Site->does(gl::Action::Draw) || Site->does(gl::Action::Clear);
}

bool Routine::draws(const Stmt *S) const {
  return anyInRun(S, [&](const Stmt &Part) {
    const auto *Call = dyn_cast<CallExpr>(&Part);
    const CallSite *Site = Call ? Graph.siteOf(Part) : nullptr;
    if (Site)
      return paintsPixels(Site);
    return Call && (swaps(*Call) || Drawers.contains(calleeOf(*Call)));
  });
}

/// Whether the statement can jump past the ones that follow it.
bool Routine::Walk::mayLeave(const Stmt *S, bool InLoop, bool InSwitch) const {
  if (!S || isa<Expr>(S))
    return false;
  if (isa<ReturnStmt, GotoStmt, CoreturnStmt>(S) || (isa<ContinueStmt>(S) && !InLoop) ||
      (isa<BreakStmt>(S) && !InLoop && !InSwitch))
    return true;
  InLoop |= isLoop(*S);
  InSwitch |= isa<SwitchStmt>(S);
  return llvm::any_of(S->children(),
                      [&](const Stmt *Child) { return mayLeave(Child, InLoop, InSwitch); });
}

/// Whether the code after an early exit may change the exit's test, as a cache or a flag does.
bool Routine::Walk::isLatched(const Stmt &Exit) const {
  const auto *If = dyn_cast<IfStmt>(&Exit);
  return !If || anyInRun(If->getCond(), [&](const Stmt &Part) {
    if (const auto *Call = dyn_cast<CallExpr>(&Part))
      return nameOf(Call->getDirectCallee()) != "empty";
    const ValueDecl *Variable = variableNamedBy(Part);
    return Variable &&
           (isLocalVariable(Variable) ||
            llvm::any_of(Owner.Graph.writesTo(*Variable).Writers, [&](const Function *Writer) {
              return Writer == &In || llvm::is_contained(In.Callees, Writer);
            }));
  });
}

void Routine::Walk::block(const CompoundStmt &Block) {
  const ArrayRef<const Stmt *> Body(Block.body_begin(), Block.size());
  std::optional<size_t> DrawnUpTo;
  const auto DrawsAfter = [&](size_t Index) {
    if (!DrawnUpTo) {
      DrawnUpTo = Body.size();
      while (*DrawnUpTo > 0 && !Owner.draws(Body[*DrawnUpTo - 1]))
        --*DrawnUpTo;
    }
    return Index + 1 < *DrawnUpTo;
  };
  for (const auto [Index, Each] : llvm::enumerate(Body)) {
    statement(Each);
    if (!mayLeave(Each))
      continue;
    const bool SkipsFrame = IsWholeFrame && isa<IfStmt, WhileStmt, SwitchStmt>(Each) &&
                            (DrawsAfter(Index) || !isLatched(*Each));
    if (!SkipsFrame && (!DrawsAfter(Index) || isLatched(*Each)))
      return;
  }
}

/// For `visible` or `item.isVisible()`: what is shown is drawn on every frame.
static bool asksIfShown(const Expr *Test) {
  const auto *Call = Test ? dyn_cast<CallExpr>(Test->IgnoreParenImpCasts()) : nullptr;
  const ValueDecl *Named = Call ? Call->getDirectCallee() : Test ? referencedDecl(*Test) : nullptr;
  return Named && !isa<UnaryOperator>(Test->IgnoreParenImpCasts()) &&
         hasWord(nameOf(Named), "visible shown alive");
}

/// For `!ready` with a flag that nothing ever sets.
static bool testsForgottenFlag(const Expr *Test, const CallGraph &Graph) {
  const auto *Not = Test ? dyn_cast<UnaryOperator>(Test->IgnoreParenImpCasts()) : nullptr;
  const auto *Named = Not && Not->getOpcode() == UO_LNot
                          ? dyn_cast<DeclRefExpr>(Not->getSubExpr()->IgnoreParenImpCasts())
                          : nullptr;
  const auto *Flag = Named ? dyn_cast<VarDecl>(Named->getDecl()) : nullptr;
  return Flag && Flag->hasGlobalStorage() && Flag->getType()->isIntegerType() &&
         Graph.isWrittenOnlyHere(*Flag) && Graph.writesTo(*Flag).Writers.empty() &&
         (!Flag->getAnyInitializer() ||
          foldInteger(*Flag->getAnyInitializer(), Flag->getASTContext()) == 0);
}

void Routine::Walk::branch(const IfStmt &If) {
  statement(If.getInit());
  statement(If.getConditionVariableDeclStmt());
  statement(If.getCond());
  if (const auto Known = If.getCond() ? foldInteger(*If.getCond(), Context) : std::nullopt)
    return statement(*Known != 0 ? If.getThen() : If.getElse());
  if (testsForgottenFlag(If.getCond(), Owner.Graph) ||
      (asksIfShown(If.getCond()) && Owner.draws(If.getThen())))
    return statement(If.getThen());
  for (const Stmt *Arm : {If.getThen(), If.getElse()})
    if (SoleSwap && anyInRun(Arm, [&](const Stmt &Part) { return &Part == SoleSwap; }))
      statement(Arm);
}

/// Whether a loop works off requests: the function empties its range, or has just fetched it.
bool Routine::Walk::isDrained(const Stmt *Range) {
  if (!Emptied) {
    Emptied.emplace();
    forEachStmt(In.Decl->getBody(), [&](const Stmt &S) {
      const auto *Method = dyn_cast<CXXMemberCallExpr>(&S);
      const auto *Assignment = dyn_cast<BinaryOperator>(&S);
      if (Method &&
          llvm::is_contained({"clear", "swap", "erase", "resize", "pop", "pop_back", "pop_front"},
                             nameOf(Method->getMethodDecl())))
        Emptied->insert(referencedDecl(*Method->getImplicitObjectArgument()));
      else if (Assignment && Assignment->getOpcode() == BO_Assign)
        Emptied->insert(referencedDecl(*Assignment->getLHS()));
    });
  }
  return anyInRun(Range, [&](const Stmt &Part) {
    if (const auto *Call = dyn_cast<CallExpr>(&Part)) {
      const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Call->getDirectCallee());
      return !isa<CXXOperatorCallExpr>(Call) &&
             !(Method && (Method->isConst() || nameOf(Method) == "end"));
    }
    const ValueDecl *Variable = variableNamedBy(Part);
    if (isLocalVariable(Variable))
      return Variable->getType()->isRecordType() &&
             !nameOf(Variable->getType()->getAsRecordDecl()).contains("iterator");
    return Variable && Emptied->contains(Variable);
  });
}

void Routine::Walk::loop(const Stmt &Loop, const Stmt *Range, const Stmt *Body) {
  const bool WasWholeFrame = std::exchange(IsWholeFrame, false);
  statement(Range);
  if (Owner.draws(Body) || (!isa<WhileStmt>(Loop) && !isDrained(Range)))
    statement(Body);
  IsWholeFrame = WasWholeFrame;
}

void Routine::Walk::statement(const Stmt *S) {
  if (!S || Depth > MaxRoutineDepth || isa<LambdaExpr, UnaryExprOrTypeTraitExpr>(S))
    return;
  ++Depth;
  const auto *Binary = dyn_cast<BinaryOperator>(S);
  if (const auto *Block = dyn_cast<CompoundStmt>(S)) {
    block(*Block);
  } else if (const auto *If = dyn_cast<IfStmt>(S)) {
    branch(*If);
  } else if (const auto *For = dyn_cast<ForStmt>(S)) {
    statement(For->getInit());
    loop(*S, For->getCond(), For->getBody());
  } else if (const auto *Each = dyn_cast<CXXForRangeStmt>(S)) {
    loop(*S, Each->getRangeInit(), Each->getBody());
  } else if (const auto *While = dyn_cast<WhileStmt>(S)) {
    loop(*S, While->getCond(), While->getBody());
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(S)) {
    statement(Switch->getCond());
  } else if (const auto *Try = dyn_cast<CXXTryStmt>(S)) {
    statement(Try->getTryBlock());
  } else if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(S)) {
    statement(Choice->getCond());
  } else if (Binary && Binary->isLogicalOp()) {
    statement(Binary->getLHS());
  } else if (const auto *Declaration = dyn_cast<DeclStmt>(S)) {
    for (const Decl *Declared : Declaration->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Declared);
          Variable && Variable->hasLocalStorage())
        statement(Variable->getInit());
  } else {
    for (const Stmt *Child : S->children())
      statement(Child);
    if (isa<CallExpr, CXXConstructExpr>(S))
      Calls.insert(cast<Expr>(S));
  }
  --Depth;
}

void Routine::Walk::frameLoop(const Stmt &Loop) {
  unsigned Count = 0;
  forEachInRun(Loop, [&](const Stmt &Part) {
    if (const auto *Call = dyn_cast<CallExpr>(&Part); Call && Owner.swaps(*Call))
      SoleSwap = ++Count == 1 ? Call : nullptr;
  });
  const auto *For = dyn_cast<ForStmt>(&Loop);
  for (const Stmt *Child : Loop.children())
    if (!For || Child != For->getInit())
      statement(Child);
}

Routine::Routine(CallGraph &Graph) : Graph(Graph) {
  for (const Function *F : Graph.functions())
    if (llvm::any_of(F->GlCalls, paintsPixels) ||
        llvm::any_of(F->Callees, [&](const Function *Each) { return Drawers.contains(Each); }))
      Drawers.insert(F);
}

CallSet Routine::callsOf(const Function &F, bool IsWholeFrame) const {
  if (!F.Decl)
    return {};
  Walk Body(*this, F, IsWholeFrame || Swappers.contains(&F));
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(F.Decl))
    for (const CXXCtorInitializer *Initializer : Constructor->inits())
      Body.statement(Initializer->getInit());
  Body.statement(F.Decl->getBody());
  return std::move(Body.Calls);
}

CallSet Routine::callsOfFrameLoop(const Stmt &Loop, const Function &In) const {
  Walk Pass(*this, In, /*IsWholeFrame=*/true);
  Pass.frameLoop(Loop);
  return std::move(Pass.Calls);
}

const Function *Routine::calleeOf(const Stmt &Call) const {
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Call))
    return Graph.find(Construct->getConstructor());
  return Graph.find(CallGraph::calleeOf(cast<CallExpr>(Call)));
}

bool Routine::swaps(const CallExpr &Call) const {
  const ValueDecl *Named = referencedDecl(*Call.getCallee());
  return Named && (isSwap(*Named) || Swappers.contains(calleeOf(Call)));
}

} // namespace opengl_tidy
