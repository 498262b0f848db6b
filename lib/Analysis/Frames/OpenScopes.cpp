// Pairs each glBegin, push and the like with the calls that close it, path by path.
//
// Scopes are taken from the last to the first, so inner ones claim their closing calls before outer
// ones do. A scope that its function does not close becomes the caller's.

#include "Analysis/Frames/OpenScopes.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/ScopeRoles.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Plausibility.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr size_t MaxPairingSteps = 2'000'000;

/// The matrix stack or the query target. Unknown, it fits any.
std::optional<uint32_t> stackOf(const Event &Step) {
  if (Step.is(gl::Cmd::PushMatrix) || Step.is(gl::Cmd::PopMatrix)) {
    const Fact Mode = Step.state().get(Cell::Setting, {gl::Cmd::MatrixMode});
    return Mode.isDefault() ? gl::Modelview : Mode.value().constant();
  }
  return Step.call().argument("target").constant();
}

bool mayShareStack(const Event &A, const Event &B) {
  const std::optional<uint32_t> First = stackOf(A);
  return !First || stackOf(B).value_or(*First) == *First;
}

class Pairing {
public:
  Pairing(Model &File, const Timeline &Run, const llvm::DenseSet<const gl::ScopeKind *> &Shared)
      : File(File), Paths(File.paths()), Events(Run.Events), Shared(Shared) {}

  void run(std::vector<ScopeFault> &Into);

private:
  /// A scope on its way through the events that follow it.
  struct Scope {
    const Event &Open;
    const gl::ScopeKind &Kind;
    Condition Pending;
    /// The run that has to close it, and the call that opens it there.
    const Frame *In;
    const Expr *Where;
    const Event *Closer = nullptr;
    const Event *OtherCloser = nullptr;
    const Event *Intruder = nullptr;
    /// The start of the helper of In that is running.
    const Event *Helper = nullptr;
    bool MetForeign = false;
    /// Since the last foreign call, its function has closed a scope of another kind.
    bool ClosesOthers = false;
    bool Draws = false;
    bool SpansPasses = false;
  };
  enum class Outcome : uint8_t { GoesOn, Settled, Leaks };

  std::optional<ScopeFault> follow(size_t Position, const gl::ScopeKind &Kind);
  void meetCall(Scope &S, const Event &Step);
  void close(Scope &S, const Event &Closer);
  bool goesWithOpening(const Scope &S, const Expr &Closer);
  bool followsStraight(const Scope &S, const Expr &Closer);
  bool hasOwnTest(const Scope &S, const Event &Step);
  Outcome meetLoop(Scope &S, const Event &Step);
  Outcome meetReturn(Scope &S, const Event &Step);
  bool isLeftToNobody(const Scope &S, const Event &Return);
  const Stmt *enclosing(const Scope &S, const Stmt &Inner, const Stmt *Outside,
                        llvm::function_ref<bool(const Stmt &)> Fits);

  Model &File;
  Conditions &Paths;
  ArrayRef<Event> Events;
  /// The kinds that some function of the file closes without opening them.
  const llvm::DenseSet<const gl::ScopeKind *> &Shared;
  /// The paths of each closing call that no scope has claimed.
  llvm::DenseMap<const Event *, Condition> Unclaimed;
  /// For the event after each pass of a loop, the paths on which that pass went round.
  llvm::DenseMap<const Event *, Condition> Rounds;
  size_t Steps = 0;
};

/// The nearest statement around Inner that fits and does not contain Outside.
const Stmt *Pairing::enclosing(const Scope &S, const Stmt &Inner, const Stmt *Outside,
                               llvm::function_ref<bool(const Stmt &)> Fits) {
  const Syntax &Text = File.syntax(*S.In->Runs->Decl);
  for (const Stmt *Each = Text.parent(Inner); Each; Each = Text.parent(*Each)) {
    if (Outside && Text.contains(*Each, *Outside))
      return nullptr;
    if (Fits(*Each))
      return Each;
  }
  return nullptr;
}

/// Whether a closing call runs exactly when the opening one did, though the paths cannot show it:
/// code out of view, or a loop, has made the analysis forget what a test was about.
bool Pairing::goesWithOpening(const Scope &S, const Expr &Closer) {
  const auto IsLoop = [&](const Stmt &Each) { return isRealLoop(Each, File.context()); };
  if (S.SpansPasses || enclosing(S, Closer, S.Where, IsLoop))
    return true;
  const Stmt *Opening = enclosing(S, *S.Where, &Closer, isBranch);
  const Stmt *Closing = enclosing(S, Closer, S.Where, isBranch);
  if (!Closing || (!Opening && S.Where == S.Open.expr()))
    return false;
  if (!Opening || !isa<IfStmt>(Opening) || !isa<IfStmt>(Closing) ||
      enclosing(S, *S.Where, nullptr, IsLoop))
    return true;
  bool IsLocal = true;
  for (const Stmt *Branch : {Opening, Closing})
    forEachStmt(cast<IfStmt>(Branch)->getCond(), [&](const Stmt &Part) {
      const auto *Named = dyn_cast<DeclRefExpr>(&Part);
      const auto *Variable = Named ? dyn_cast<VarDecl>(Named->getDecl()) : nullptr;
      IsLocal &=
          !isa<CallExpr, MemberExpr, ArraySubscriptExpr>(Part) &&
          !(Variable && (!Variable->hasLocalStorage() || !Variable->getType()->isArithmeticType()));
    });
  return !IsLocal;
}

/// Whether the text has no way from the opening call past the closing one. The paths can differ all
/// the same, after a loop whose last pass stands for the rest.
bool Pairing::followsStraight(const Scope &S, const Expr &Closer) {
  const auto IsBlock = [](const Stmt &Each) { return isa<CompoundStmt>(Each); };
  const auto *Block = cast_or_null<CompoundStmt>(enclosing(S, Closer, nullptr, IsBlock));
  const Syntax &Text = File.syntax(*S.In->Runs->Decl);
  if (!Block || !Text.contains(*Block, *S.Where) || enclosing(S, Closer, S.Where, isBranch))
    return false;
  const auto Leaves = [&](const Stmt &Jump) {
    const auto IsTarget = [&](const Stmt &Each) {
      return isLoop(Each) || (isa<SwitchStmt>(Each) && isa<BreakStmt>(Jump));
    };
    return isa<ReturnStmt, GotoStmt>(Jump) ||
           (isa<BreakStmt, ContinueStmt>(Jump) && !enclosing(S, Jump, &Closer, IsTarget));
  };
  bool IsOpen = false;
  for (const Stmt *Each : Block->body()) {
    IsOpen |= Text.contains(*Each, *S.Where);
    if (IsOpen && anyStmt(Each, Leaves))
      return false;
    if (Text.contains(*Each, Closer))
      break;
  }
  return IsOpen;
}

void Pairing::close(Scope &S, const Event &Closer) {
  Condition &Free = Unclaimed[&Closer];
  const bool IsInHelper = &Closer.frame() != S.In;
  // The partner of a helper may be out of view, and then this call is someone else's.
  if (S.Where != S.Open.expr() && S.MetForeign && !IsInHelper)
    return;
  const Condition Claimed = mayShareStack(S.Open, Closer) ? Paths.both(Free, S.Pending) : Never;
  if (Claimed == Never) {
    // Which pass of a loop has opened it is forgotten, and so is the flag that says so.
    if (S.SpansPasses && mayShareStack(S.Open, Closer) &&
        areUnderOwnTests(File, *S.Open.site(), *Closer.site()))
      S.Pending = Never;
    S.OtherCloser = &Closer;
    return;
  }
  S.Closer = &Closer;
  const Expr *Call = IsInHelper && S.Helper ? S.Helper->expr() : Closer.expr();
  // A helper that opens or closes as it is told, as in `setActive(bool)`, keeps the pair itself.
  const bool IsToggle =
      IsInHelper && S.Where != S.Open.expr() && Closer.frame().Runs == S.Open.frame().Runs;
  // On the other paths, the list that holds the call is played back.
  const bool IsRecorded = S.Kind.Opens != gl::Cmd::NewList &&
                          Closer.state().get(Cell::OpenList).isSet() &&
                          !S.Open.state().get(Cell::OpenList).isSet();
  const bool IsWhole = IsToggle || IsRecorded || (Call && goesWithOpening(S, *Call));
  const bool IsStraight =
      !IsWhole && !IsInHelper && Free == Closer.when() && Call && followsStraight(S, *Call);
  // One closing call can serve the openings of several cases.
  const auto IsSwitch = [](const Stmt &Each) { return isa<SwitchStmt>(Each); };
  const bool IsShared =
      S.Kind.Opens == gl::Cmd::Begin || (IsWhole && Call && enclosing(S, *S.Where, Call, IsSwitch));
  Free = IsWhole && !IsShared ? Never : Paths.both(Free, negate(Claimed));
  // A helper that closes under a test of its own is trusted to know.
  const Condition Closed = IsInHelper && S.Helper ? S.Helper->when() : Claimed;
  S.Pending = IsWhole || IsStraight ? Never : Paths.both(S.Pending, negate(Closed));
}

/// Where a switch picks the opening, a later one picks the calls that go with it.
bool Pairing::hasOwnTest(const Scope &S, const Event &Step) {
  const Expr *Call = &Step.frame() != S.In && S.Helper ? S.Helper->expr() : Step.expr();
  const auto IsSwitch = [](const Stmt &Each) { return isa<SwitchStmt>(Each); };
  return Call && !Paths.implies(S.Pending, Step.when()) && enclosing(S, *S.Where, Call, IsSwitch) &&
         enclosing(S, *Call, S.Where, IsSwitch);
}

void Pairing::meetCall(Scope &S, const Event &Step) {
  if (Step.is(S.Kind.Closes))
    return close(S, Step);
  if (soundsFatal(Step))
    S.Pending = Paths.both(S.Pending, negate(Step.when()));
  if (const gl::ScopeKind *Other = Step.site() ? gl::scopeKindOf(Step.site()->id()) : nullptr)
    S.ClosesOthers |= Step.is(Other->Closes) && &Step.frame() == &S.Open.frame() &&
                      Other->Opens != gl::Cmd::Begin && surplusIn(*Step.frame().Runs, *Other) == 0;
  S.ClosesOthers &= !isForeign(Step);
  S.MetForeign |= isForeign(Step) || Step.does(gl::Action::CallList);
  if (S.Kind.Opens != gl::Cmd::Begin) {
    S.Draws |= isDraw(Step);
  } else if (Step.site() && gl::isAllowedInsideBegin(Step.site()->command())) {
    S.Draws = true;
  } else if (!S.Intruder && !S.SpansPasses && (Step.site() || isDraw(Step)) &&
             !(S.MetForeign && S.Where != S.Open.expr()) && !hasOwnTest(S, Step) &&
             isPlausible(File, Paths.both(S.Pending, Step.when()), S.Open.when())) {
    S.Intruder = &Step;
  }
}

Pairing::Outcome Pairing::meetLoop(Scope &S, const Event &Step) {
  if (&Step.frame() != S.In || !isRealLoop(*Step.loop(), File.context()))
    return Outcome::GoesOn;
  const bool IsFrame = File.frames().isFrameLoop(*Step.loop());
  if (!S.Where || !File.syntax(*S.In->Runs->Decl).contains(*Step.loop(), *S.Where))
    return IsFrame ? Outcome::Settled : Outcome::GoesOn;
  if (!Paths.overlap(S.Pending, Rounds.lookup(&Step)))
    return IsFrame && Step.kind() == Visit::LoopEnd ? Outcome::Settled : Outcome::GoesOn;
  if (S.Closer && !S.SpansPasses)
    return Outcome::Leaks;
  if (IsFrame)
    return !S.MetForeign || (S.OtherCloser && S.Where == S.Open.expr()) ? Outcome::Leaks
                                                                        : Outcome::Settled;
  S.SpansPasses = true;
  return Outcome::GoesOn;
}

/// Whether the function has put the scope to use itself, and no caller shows a sign of closing it.
bool Pairing::isLeftToNobody(const Scope &S, const Event &Return) {
  const auto ClosesMore = [&](const Function *Each) { return surplusIn(*Each, S.Kind) < 0; };
  const auto MayClose = [](const Event &Step) {
    return isForeign(Step) && soundsLikeClosing(Step.callee());
  };
  return (S.ClosesOthers || (S.Draws && !S.MetForeign)) && surplusIn(*S.In->Runs, S.Kind) > 0 &&
         llvm::none_of(File.graph().functions(), ClosesMore) &&
         std::none_of(&Return, Events.end(), MayClose);
}

Pairing::Outcome Pairing::meetReturn(Scope &S, const Event &Step) {
  const Function &F = *S.In->Runs;
  if (F.Decl->isMain() || S.Open.state().get(Cell::OpenList).isSet())
    return S.Closer && !F.Decl->isMain() ? Outcome::Leaks : Outcome::Settled;
  // A constructor that goes on to draw is no scope guard.
  if (!isOpener(F) || (isa<CXXConstructorDecl>(F.Decl) && S.Draws)) {
    // A function that says whether it has opened something leaves the closing to its caller.
    const bool HasPartner = Shared.contains(&S.Kind);
    if (S.Closer &&
        !(HasPartner && F.Decl->getReturnType()->isBooleanType() && S.Where == S.Open.expr()))
      return Outcome::Leaks;
    if (!S.Closer && !HasPartner && S.Where == S.Open.expr() &&
        (S.OtherCloser || isLeftToNobody(S, Step) ||
         (S.Draws && !S.MetForeign && !S.In->Caller && F.Callers.empty())))
      return Outcome::Leaks;
  }
  if (!S.In->Caller)
    return File.frames().isPaintCallback(F) && !S.MetForeign ? Outcome::Leaks : Outcome::Settled;
  S.Pending = Paths.both(S.Pending, Step.when());
  S.Where = S.In->Call;
  S.In = S.In->Caller;
  S.Closer = S.OtherCloser = S.Helper = nullptr;
  return S.Where && S.In->Runs->Decl ? Outcome::GoesOn : Outcome::Settled;
}

std::optional<ScopeFault> Pairing::follow(size_t Position, const gl::ScopeKind &Kind) {
  const Event &Open = Events[Position];
  Scope S{Open, Kind, Open.when(), &Open.frame(), Open.expr()};
  for (const Event &Step : Events.drop_front(Position + 1)) {
    if (S.Pending == Never || ++Steps > MaxPairingSteps)
      break;
    const bool IsOwn = &Step.frame() == S.In;
    if (Step.kind() == Visit::Enter && Step.frame().Caller == S.In)
      S.Helper = &Step;
    if (!Step.loop() && !Paths.overlap(S.Pending, Step.when())) {
      if (IsOwn && Step.kind() == Visit::Leave)
        break;
      continue;
    }
    Outcome Next = Outcome::GoesOn;
    if (Step.loop())
      Next = meetLoop(S, Step);
    else if (IsOwn && Step.kind() == Visit::Leave)
      Next = meetReturn(S, Step);
    else
      meetCall(S, Step);
    // What goes round in a loop's last pass is covered by that pass itself.
    if (Step.kind() == Visit::LoopEnd)
      S.Pending = Paths.both(S.Pending, negate(Rounds.lookup(&Step)));
    if (Next == Outcome::Settled ||
        (Next == Outcome::Leaks && !isPlausible(File, S.Pending, Open.when())))
      return std::nullopt;
    // The end of a selection empties the name stack, so a name that is only ever replaced may stay.
    if (Next == Outcome::Leaks && !S.Closer && Kind.Opens == gl::Cmd::PushName &&
        hasCall(File, {gl::Cmd::LoadName, gl::Cmd::InitNames, gl::Cmd::RenderMode}))
      return std::nullopt;
    if (Next == Outcome::Leaks)
      return S.Closer ? ScopeFault{ScopeFault::SomePaths, &Open, S.Where, S.Closer}
                      : ScopeFault{ScopeFault::EveryPath, &Open, Open.expr(), S.OtherCloser};
  }
  if (S.Intruder && S.Closer)
    return ScopeFault{ScopeFault::InsideBegin, &Open, Open.expr(), S.Intruder};
  return std::nullopt;
}

void Pairing::run(std::vector<ScopeFault> &Into) {
  llvm::DenseMap<const Stmt *, Condition> Running;
  for (const Event &Step : Events)
    if (Step.loop())
      Rounds[&Step] = std::exchange(Running[Step.loop()], goesRound(File, Step));
  std::vector<ScopeFault> Faults;
  for (size_t Position = Events.size(); Position-- > 0;) {
    const Event &Step = Events[Position];
    const gl::ScopeKind *Kind = Step.site() ? gl::scopeKindOf(Step.site()->id()) : nullptr;
    if (Kind && Step.is(Kind->Closes))
      Unclaimed[&Step] = Step.when();
    else if (const auto Fault =
                 Kind && Step.frame().Runs->Decl ? follow(Position, *Kind) : std::nullopt)
      Faults.push_back(*Fault);
  }
  // A frame may close, at its start, what the one before has left open.
  const auto IsClosedNextTime = [&](const ScopeFault &Fault) {
    const gl::Cmd Closes = gl::scopeKindOf(Fault.Open->site()->id())->Closes;
    return Fault.Is == ScopeFault::EveryPath && llvm::any_of(Unclaimed, [&](const auto &Each) {
             return Each.second == Each.first->when() && Each.first < Fault.Open &&
                    Each.first->is(Closes) && mayShareStack(*Fault.Open, *Each.first);
           });
  };
  llvm::DenseSet<const CallSite *> Cyclic;
  for (const ScopeFault &Fault : Faults)
    if (!Cyclic.contains(Fault.Open->site()) && IsClosedNextTime(Fault))
      Cyclic.insert(Fault.Open->site());
  llvm::DenseSet<const CallSite *> Judged;
  // Of several closing calls that seem to be left over, all but one may have a partner.
  llvm::DenseSet<std::pair<const Function *, gl::Cmd>> Blamed;
  for (const Event &Step : Events)
    if (Unclaimed.contains(&Step) && Unclaimed[&Step] == Step.when() &&
        Judged.insert(Step.site()).second && isNeverOpened(File, Events, Step) &&
        Blamed.insert({Step.frame().Runs, Step.site()->id()}).second)
      Into.push_back({ScopeFault::NeverOpened, &Step, Step.expr(), nullptr});
  llvm::copy_if(Faults, std::back_inserter(Into),
                [&](const ScopeFault &Fault) { return !Cyclic.contains(Fault.Open->site()); });
}

} // namespace

std::vector<ScopeFault> findScopeFaults(Model &File) {
  llvm::DenseSet<const gl::ScopeKind *> Shared;
  bool HasScopes = false;
  for (const Function *F : File.graph().functions()) {
    llvm::SmallDenseMap<const gl::ScopeKind *, bool, 4> Opens;
    for (const CallSite *Site : F->GlCalls)
      if (const gl::ScopeKind *Kind = gl::scopeKindOf(Site->id()))
        Opens[Kind] |= Site->is(Kind->Opens);
    for (const auto &[Kind, IsOpened] : Opens)
      if (!IsOpened)
        Shared.insert(Kind);
    HasScopes |= !Opens.empty();
  }
  std::vector<ScopeFault> Faults;
  if (HasScopes)
    for (const Timeline &Run : File.timelines())
      Pairing(File, Run, Shared).run(Faults);
  return Faults;
}

} // namespace opengl_tidy
