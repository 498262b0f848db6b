// Starts runs of the interpreter, and bounds their work.

#include "Analysis/Engine/Interpreter.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

/// The most code that a followed call may bring in, with and without anything of OpenGL in it.
constexpr size_t MaxGlCalleeSize = 4000;
constexpr size_t MaxPlainCalleeSize = 300;
constexpr unsigned MaxCallDepth = 12;
constexpr unsigned MaxNesting = 1200;
constexpr size_t MaxConditionWork = 2'000'000;

Interpreter::Interpreter(ASTContext &Context, CallGraph &Graph, Memory &Mem, Domain &D,
                         Record &Seen, bool TrustsUnknownCode)
    : Context(Context), Graph(Graph), Mem(Mem), D(D), Seen(Seen),
      TrustsUnknownCode(TrustsUnknownCode) {
  planCalls();
  for (const Function *F : Graph.functions())
    if (F->Decl && isa<BlockDecl>(F->Decl->getDeclContext()))
      Blocks[F->Decl->getDeclContext()] = F->Decl;
}

/// Cuts the call graph into pieces of bounded size and depth, which keeps the total work linear.
void Interpreter::planCalls() {
  struct Cost {
    size_t Size;
    unsigned Depth;
  };
  llvm::DenseMap<const Function *, Cost> Costs;
  for (const Function *F : Graph.functions()) {
    if (!F->Decl || F->IsLibrary || F->IsRecursive || F->JumpsBackward || F->Decl->isVariadic() ||
        F->Decl->isDependentContext())
      continue;
    Cost Total{F->Size, 1};
    for (const Function *Callee : F->Callees)
      if (const auto Part = Costs.find(Callee); Part != Costs.end()) {
        Total.Size += Part->second.Size;
        Total.Depth = std::max(Total.Depth, Part->second.Depth + 1);
      }
    const bool RunsOnce = F->MentionsGl && F->HasKnownCallers && F->TimesCalled == 1;
    if (Total.Depth > MaxCallDepth ||
        (!RunsOnce && Total.Size > (F->MentionsGl ? MaxGlCalleeSize : MaxPlainCalleeSize)))
      continue;
    Costs[F] = Total;
    Followed.insert(F);
  }
}

/// Counts one step, and returns whether to take it.
bool Interpreter::step() {
  if (Depth > MaxNesting || D.isExhausted())
    Steps = MaxSteps;
  return ++Steps <= MaxSteps;
}

const Frame *Interpreter::newFrame(const Function &F, const Frame *Caller, const Expr *Call,
                                   Choices This) {
  return new (D.arena()) Frame{&F, Caller, Call, ++Frames, This};
}

bool Interpreter::analyse(const Function &F) {
  Activation Root{newFrame(F, nullptr, nullptr, D.of(D.symbol(nullptr, Term::Unique)))};
  const llvm::SaveAndRestore InRoot(Current, &Root);
  Steps = 0;
  D.setBudget(MaxConditionWork);
  M = unknownMachine();
  SmallVector<Choices, 8> Arguments;
  for (unsigned Index = 0; F.Decl && Index < F.Decl->getNumParams(); ++Index)
    Arguments.push_back(D.unknown());
  Mem.restart();
  Undisturbed.clear();
  const bool IsMain = F.Decl && F.Decl->isMain();
  if (IsMain)
    Gl.startContext();

  if (F.Decl) {
    for (const auto [Parameter, Argument] : llvm::zip(F.Decl->parameters(), Arguments))
      Mem.store(M, local(Parameter), Argument);
    runBody(F);
    if (M.isReached() && !IsMain) {
      Mem.escape(M, Mem.load(M, local(F.Decl)));
      Gl.returnToUnknown();
    }
  } else {
    for (const CallSite *Site : F.GlCalls)
      discard(&Site->expr());
  }

  for (const Visit *Lost : Mem.takeLostBinds())
    Seen.Reliances[Lost->Site].ReachesUnknown |= !Seen.isSettled(*Lost->Site);
  const bool Finished = step();
  D.setBudget(SIZE_MAX);
  return Finished;
}

Choices Interpreter::quietly(const Frame &In, const Machine &State,
                             llvm::function_ref<Choices()> Compute) {
  Activation Aside{&In};
  const llvm::SaveAndRestore InFrame(Current, &Aside);
  const llvm::SaveAndRestore OnCopy(M, State);
  const llvm::SaveAndRestore Quiet(IsQuiet, true);
  const llvm::SaveAndRestore OwnSteps(Steps, size_t(0));
  return Compute();
}

Choices Interpreter::peek(const Expr &E, const Visit &At) {
  return quietly(*At.In, At.Before, [&] { return valueOf(&E); });
}

Choices Interpreter::peek(const Expr &E) {
  return quietly(*newFrame(Graph.globalInitializers(), nullptr, nullptr, D.unknown()),
                 unknownMachine(), [&] { return valueOf(&E); });
}

void Interpreter::fork(Condition Test, llvm::function_ref<void()> Then,
                       llvm::function_ref<void()> Else) {
  const Condition Whole = M.Path;
  const Condition ElsePath = D.both(Whole, negate(Test));
  const Condition ThenPath = D.both(Whole, Test);
  Machine Other = M;
  Other.Path = ElsePath;
  M.Path = ThenPath;
  Then();
  std::swap(M, Other);
  Else();
  const bool LostNoPath = Other.Path == ThenPath && M.Path == ElsePath;
  M = LostNoPath && Other.isReached() && M.isReached() ? Mem.rejoin(Whole, Test, Other, M)
                                                       : Mem.join(Other, M);
}

Choices Interpreter::branch(Condition Test, llvm::function_ref<Choices()> Then,
                            llvm::function_ref<Choices()> Else) {
  const auto IfReached = [&](Choices Value) { return M.isReached() ? Value : Choices(); };
  Choices ThenValue;
  Choices ElseValue;
  fork(Test, [&] { ThenValue = IfReached(Then()); }, [&] { ElseValue = IfReached(Else()); });
  if (!ThenValue.empty() && !ElseValue.empty())
    return Mem.merge(Test, ThenValue, negate(Test), ElseValue);
  if (ThenValue.empty() && ElseValue.empty())
    return D.unknown();
  return ThenValue.empty() ? ElseValue : ThenValue;
}

/// Sends the current paths to another point of the program.
void Interpreter::absorb(Machine &Into) {
  Into = Mem.join(Into, M);
  M.Path = Never;
}

Trail Interpreter::trailAt(Trail::Kind How, const Expr &Where) const {
  return {How, &Where, Current->In->Runs};
}

/// The place of a variable or temporary of the running function.
Choices Interpreter::local(const void *Entity) {
  return D.of(Mem.part(Mem.region(Region::Stack), D.entity(Term::Key, Entity, Current->In->Id)));
}

} // namespace opengl_tidy
