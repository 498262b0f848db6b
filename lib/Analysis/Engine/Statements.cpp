// Interprets statements other than loops.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Source.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

bool Interpreter::hasLabel(const Stmt &S) {
  if (isa<Expr>(S))
    return false;
  if (isa<LabelStmt, SwitchCase>(S))
    return true;
  if (const auto Known = HasLabel.find(&S); Known != HasLabel.end())
    return Known->second;
  const bool Found =
      llvm::any_of(S.children(), [&](const Stmt *Child) { return Child && hasLabel(*Child); });
  return HasLabel[&S] = Found;
}

void Interpreter::execute(const Stmt *S) {
  if (!S || !step() || (!M.isReached() && !hasLabel(*S)))
    return;
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  const size_t Cleanups = Current->Cleanups.size();
  const size_t Temporaries = Current->Temporaries.size();
  executeReached(*S);
  destroyTemporaries(Temporaries);
  // What a declaration makes lives on in the enclosing scope.
  if (!isa<DeclStmt, LabelStmt, SwitchCase>(S)) {
    runCleanups(Cleanups);
    Current->Cleanups.truncate(Cleanups);
  }
}

/// `Guard{name};`, which ends with its statement.
static bool isUnnamedObject(const Expr &E) {
  const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(E.IgnoreParenCasts());
  return Temporary && E.getType()->isRecordType() && isa<CXXConstructExpr>(Temporary->getSubExpr());
}

void Interpreter::executeReached(const Stmt &S) {
  if (const auto *Full = dyn_cast<ExprWithCleanups>(&S);
      Full && isUnnamedObject(*Full->getSubExpr())) {
    const size_t Older = Current->Temporaries.size();
    initialize(local(Full), *Full->getSubExpr(), nullptr);
    destroy(local(Full), Full->getType(), nullptr);
    destroyTemporaries(Older);
  } else if (const auto *E = dyn_cast<Expr>(&S)) {
    discard(E);
  } else if (const auto *Declaration = dyn_cast<DeclStmt>(&S)) {
    for (const Decl *Declared : Declaration->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Declared))
        declare(*Variable);
  } else if (const auto *If = dyn_cast<IfStmt>(&S)) {
    executeIf(*If);
  } else if (isa<ForStmt, WhileStmt, DoStmt, CXXForRangeStmt>(S)) {
    executeLoop(S);
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(&S)) {
    executeSwitch(*Switch);
  } else if (const auto *Case = dyn_cast<SwitchCase>(&S)) {
    executeLabel(S, Case->getSubStmt());
  } else if (const auto *Label = dyn_cast<LabelStmt>(&S)) {
    executeLabel(S, Label->getSubStmt());
  } else if (const auto *Return = dyn_cast<ReturnStmt>(&S)) {
    executeReturn(*Return);
  } else if (isa<BreakStmt, ContinueStmt>(S)) {
    jump(isa<ContinueStmt>(S));
  } else if (const auto *Goto = dyn_cast<GotoStmt>(&S); Goto && !Current->In->Runs->JumpsBackward) {
    absorb(Current->Pending.Labels[Goto->getLabel()->getStmt()]);
  } else if (isa<GotoStmt, IndirectGotoStmt>(S)) {
    leaveForUnknown();
  } else if (const auto *Try = dyn_cast<CXXTryStmt>(&S)) {
    executeTry(*Try);
  } else if (const auto *Coroutine = dyn_cast<CoroutineBodyStmt>(&S)) {
    execute(Coroutine->getBody());
  } else if (isa<CompoundStmt, AttributedStmt, NullStmt>(S)) {
    for (const Stmt *Child : S.children())
      execute(Child);
  } else if (!executeDialect(S)) {
    (void)evaluateUnknown(S);
  }
}

Condition Interpreter::test(const Expr *E, const Stmt *Declaration) {
  execute(Declaration);
  const size_t Temporaries = Current->Temporaries.size();
  const Condition Holds = E ? D.isTrue(valueOf(E)) : Always;
  destroyTemporaries(Temporaries);
  return Holds;
}

void Interpreter::executeIf(const IfStmt &If) {
  execute(If.getInit());
  // OpenGL is called at run time.
  if (If.isConsteval())
    return execute(If.isNegatedConsteval() ? If.getThen() : If.getElse());
  fork(
      test(If.getCond(), If.getConditionVariableDeclStmt()), [&] { execute(If.getThen()); },
      [&] { execute(If.getElse()); });
}

void Interpreter::executeSwitch(const SwitchStmt &Switch) {
  execute(Switch.getInit());
  execute(Switch.getConditionVariableDeclStmt());
  const Choices Subject = valueOf(Switch.getCond());
  const QualType Type = Switch.getCond()->getType();
  const auto Holds = [&](BinaryOperatorKind Opcode, const Expr *Bound) {
    return D.isTrue(operate(Opcode, Subject, valueOf(Bound), *Bound, Type));
  };
  const auto Enter = [&](const Stmt *Label, Condition When) {
    Machine Entry = M;
    Entry.Path = D.both(M.Path, When);
    Current->Pending.Labels[Label] = Entry;
  };

  const Stmt *Default = nullptr;
  Condition Matched = Never;
  for (const SwitchCase *Each = Switch.getSwitchCaseList(); Each && M.isReached();
       Each = Each->getNextSwitchCase()) {
    const auto *Case = dyn_cast<CaseStmt>(Each);
    if (!Case) {
      Default = Each;
      continue;
    }
    const Condition When = Case->getRHS()
                               ? D.both(Holds(BO_GE, Case->getLHS()), Holds(BO_LE, Case->getRHS()))
                               : Holds(BO_EQ, Case->getLHS());
    // In a costly function the answers may be unrelated, but only one case is entered.
    Enter(Case, D.isThrifty() ? D.both(When, negate(Matched)) : When);
    Matched = D.either(Matched, When);
  }

  // An enumeration is taken to hold one of its enumerators.
  Condition Unmatched = negate(Matched);
  if (Switch.isAllEnumCasesCovered() && D.overlap(M.Path, Matched))
    Unmatched = Never;
  JumpTarget Exit{/*IsLoop=*/false, Current->Cleanups.size()};
  if (Default) {
    Enter(Default, Unmatched);
  } else {
    Exit.Breaks = M;
    Exit.Breaks.Path = D.both(M.Path, Unmatched);
  }
  Current->Pending.Targets.push_back(Exit);
  M.Path = Never;
  execute(Switch.getBody());
  M = Mem.join(Current->Pending.Targets.pop_back_val().Breaks, M);
}

void Interpreter::executeLabel(const Stmt &Label, const Stmt *Body) {
  if (isa<LabelStmt>(Label) && Current->In->Runs->JumpsBackward) {
    leaveForUnknown();
    M = unknownMachine();
  } else if (auto *Entry = Current->Pending.Labels.find(&Label);
             Entry != Current->Pending.Labels.end()) {
    M = Mem.join(M, Entry->second);
    Entry->second.Path = Never;
  }
  execute(Body);
}

void Interpreter::executeReturn(const ReturnStmt &Return) {
  const FunctionDecl *Running = Current->In->Runs->Decl;
  const VarDecl *InPlace = Return.getNRVOCandidate();
  if (InPlace && !InPlace->isNRVOVariable())
    InPlace = nullptr;
  if (InPlace) {
    Mem.store(M, local(Running), Mem.load(M, local(InPlace)));
  } else if (const Expr *Result = Return.getRetValue()) {
    const Choices Value = evaluate(Result);
    Mem.store(M, local(Running), D.traced(Value, trailAt(Trail::Returned, *Result)));
  }
  destroyTemporaries(0);
  runCleanups(0, InPlace);
  absorb(Current->Pending.Returns);
}

void Interpreter::executeTry(const CXXTryStmt &Try) {
  const Machine Entry = M;
  execute(Try.getTryBlock());
  for (unsigned Index = 0; Index < Try.getNumHandlers(); ++Index)
    executeHandler(Entry, *Try.getTryBlock(), Try.getHandler(Index)->getExceptionDecl(),
                   Try.getHandler(Index)->getHandlerBlock());
}

void Interpreter::executeHandler(const Machine &Entry, const Stmt &Tried, const VarDecl *Caught,
                                 const Stmt *Body) {
  if (!Entry.isReached())
    return;
  const Machine Finished = std::exchange(M, Entry);
  forgetMentioned(Tried);
  runUnknownCode();
  if (Caught)
    Mem.store(M, local(Caught), D.unknown());
  execute(Body);
  M = Mem.join(Finished, M);
}

void Interpreter::jump(bool Continues) {
  auto &Targets = Current->Pending.Targets;
  size_t Index = Targets.size();
  while (Index > 0 && Continues && !Targets[Index - 1].IsLoop)
    --Index;
  if (Index == 0)
    return leaveForUnknown();
  runCleanups(Targets[Index - 1].Cleanups);
  absorb(Continues ? Targets[Index - 1].Continues : Targets[Index - 1].Breaks);
}

/// The paths go on at a place that starts from unknown state.
void Interpreter::leaveForUnknown() {
  if (M.isReached())
    runUnknownCode();
  M.Path = Never;
}

/// Destroys all but the oldest objects. They stay on the list, for the other paths.
void Interpreter::runCleanups(size_t Keep, const VarDecl *Except) {
  for (size_t Index = Current->Cleanups.size(); Index > Keep && M.isReached(); --Index) {
    const Cleanup Each = Current->Cleanups[Index - 1];
    if (Each.Code) {
      // A jump out of the code must not run it again.
      Current->Cleanups[Index - 1].Code = nullptr;
      execute(Each.Code);
      Current->Cleanups[Index - 1].Code = Each.Code;
    } else if (!Except || Each.Variable != Except) {
      destroy(Each.Object, Each.Type, Each.Variable ? Each.Variable->getInit() : nullptr);
    }
  }
}

} // namespace opengl_tidy
