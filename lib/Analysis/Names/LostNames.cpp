// Names that are made in view and then kept nowhere, with their objects still alive.

#include "Analysis/Names/LostNames.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Names/Habits.h"
#include "Analysis/Names/Lives.h"
#include "Analysis/Ownership/Ownership.h"
#include "clang/AST/StmtCXX.h"
#include "llvm/ADT/SmallSet.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class LossFinder {
public:
  LossFinder(Model &File, const Timeline &Run)
      : File(File), Paths(File.paths()), Mem(File.flow().memory()), Run(Run),
        All(livesIn(File, Run)) {}

  void find(std::vector<LostName> &Into) {
    const Event &Last = Run.Events.back();
    End = Last.kind() == Visit::Leave && !Last.frame().Caller ? &Last : nullptr;
    if (!All.empty())
      findFrames();
    for (const auto &[Name, Each] : All)
      if (Each.Deleted != Never || (End && keptAt(*End, Name) != Never))
        for (const Term *Place : Mem.placesOf(Name))
          if (!Mem.isLocal(Place) || isDeletedThrough(Each, Place))
            Tended[Place] = Name;
    for (const auto &[Name, Each] : All)
      if (const std::optional<LostName::Way> How = judge(Name, Each))
        Into.push_back({*How, Each.Birth->call()});
  }

private:
  /// Notes where the first pass of the frame loop begins and ends, and where the second ends.
  void findFrames() {
    for (const Event &At : Run.Events)
      if (At.kind() == Visit::Pass && Passes.size() < 3 &&
          (Passes.empty() ? File.frames().isFrameLoop(*At.loop())
                          : At.loop() == Passes[0]->loop() && &At.frame() == &Passes[0]->frame()))
        Passes.push_back(&At);
  }

  /// Whether the variable still exists when the name is deleted.
  bool isDeletedThrough(const Life &Each, const Term *Place) {
    return !Each.Deletions.empty() && isInScope(Place, *Each.Deletions.back());
  }

  static bool isInScope(const Term *Local, const Event &At) {
    while (Local->Left && Local->Left->Left)
      Local = Local->Left;
    for (const Frame *Each = &At.frame(); Each; Each = Each->Caller)
      if (Each->Id == Local->Right->Number)
        return true;
    return false;
  }

  /// Whether a later name took the place only after code out of view could have moved this one.
  bool wasForgottenBefore(const Term *Later, const Term *Place, const Term *Name) {
    const auto *Successor = All.find(Later);
    return Successor != All.end() &&
           llvm::any_of(
               Mem.load(Successor->second.Birth->visit().Before, File.flow().domain().of(Place)),
               [&](const Choice &Old) {
                 return Old.What->Is != Term::Unique && Old.What->Born > Name->Id;
               });
  }

  /// The paths on which some variable may hold the name.
  Condition keptAt(const Event &At, const Term *Name) {
    Condition Kept = &At == End ? whereHolds(File, At.visit().Result, Name) : Never;
    for (const Term *Place : Mem.placesOf(Name)) {
      const bool IsLocal = Mem.isLocal(Place);
      if (IsLocal && (&At == End || !isInScope(Place, At)))
        continue;
      for (const Choice &Each : Mem.load(At.visit().Before, File.flow().domain().of(Place)))
        if (Each.What == Name || (!IsLocal && wasForgottenBefore(Each.What, Place, Name)) ||
            (!Each.What->isNumber() && Each.What->Is != Term::Unique &&
             Each.What->Born > Name->Id && (!IsLocal || &At != End)))
          Kept = Paths.either(Kept, Each.When);
    }
    return Paths.both(Kept, At.when());
  }

  Condition lostAt(const Event &At, const Term *Name, const Life &Each) {
    const Condition Accounted =
        Paths.either(Paths.either(Each.Deleted, Each.HandedOut), keptAt(At, Name));
    return Paths.both(Paths.both(Each.Birth->when(), At.when()), negate(Accounted));
  }

  std::optional<LostName::Way> judge(const Term *Name, const Life &Each) {
    const bool IsMadeInFrame =
        Passes.size() == 3 && Passes[0] < Each.Birth && Each.Birth < Passes[1];
    if (IsMadeInFrame && Each.HandedOut == Never && !deletesInLoop(Each) &&
        isReplacedInSecondFrame(Name, Each))
      return LostName::OnEachRun;
    if (!End || Each.MayBeDeleted ||
        (Mem.isHandedOut(Name) && whereHolds(File, End->visit().Result, Name) == Never) ||
        lostAt(*End, Name, Each) == Never)
      return std::nullopt;

    const bool IsKept = keptAt(*End, Name) != Never;
    if (IsKept || Each.Deleted != Never) {
      const auto IsSure = [&](const Event *At) { return isUnconditional(*At, *Each.Birth); };
      if (!soundsLikeStartUp(*Run.Root) && !runsOnce(File, *Run.Root) && !isTried(*Each.Birth) &&
          (IsKept || llvm::any_of(Each.Deletions, IsSure)))
        return LostName::OnSomePaths;
      return std::nullopt;
    }
    if (Each.HandedOut != Never)
      return std::nullopt;
    if (llvm::any_of(Mem.placesOf(Name),
                     [&](const Term *Place) { return isOverwritten(Place, Name); }))
      return LostName::Overwritten;
    if (File.frames().everyFrame(*Each.Birth) ||
        (soundsRepeated(*Run.Root) && Paths.implies(End->when(), Each.Birth->when())))
      return LostName::OnEachRun;
    if (Each.IsRetained ? outlivesOwner(Each) : !soundsLikeStartUp(*Run.Root))
      return LostName::Dropped;
    return std::nullopt;
  }

  /// A handler is taken to run after any part of its block, though most parts cannot throw.
  bool isTried(const Event &At) {
    const Stmt *Step = At.expr();
    for (const Frame *In = &At.frame(); In; Step = In->Call, In = In->Caller)
      for (; Step && In->Runs->Decl; Step = File.syntax(*In->Runs->Decl).parent(*Step))
        if (isa<CXXTryStmt>(Step))
          return true;
    return false;
  }

  bool isOverwritten(const Term *Place, const Term *Name) {
    const Term *Later = Tended.lookup(Place);
    return Later && Later->Id > Name->Id &&
           (All.find(Later)->second.Birth->site() != All.find(Name)->second.Birth->site() ||
            (!Mem.isLocal(Place) && !All.find(Name)->second.IsRetained)) &&
           Paths.overlap(All.find(Later)->second.Birth->when(),
                         All.find(Name)->second.Birth->when());
  }

  bool deletesInLoop(const Life &Each) {
    if (!DeletedInLoop) {
      DeletedInLoop.emplace();
      for (const Event *At = Passes[0]; At != Passes[2]; ++At)
        if (At->does(gl::Action::Delete))
          DeletedInLoop->push_back(At->site()->effect().Subject);
    }
    return llvm::is_contained(*DeletedInLoop, Each.Kind);
  }

  /// The third pass starts with forgotten values, so the event before it is looked at.
  bool isReplacedInSecondFrame(const Term *Name, const Life &Each) {
    const Event &Last = *(Passes[2] - 1);
    // A helper's own variable is no evidence: the helper may run its set-up only once.
    if (llvm::all_of(Mem.placesOf(Name), [&](const Term *Place) {
          return Mem.isLocal(Place) && !isInScope(Place, *Passes[1]);
        }))
      return false;
    const auto *Again = llvm::find_if(All, [&](const auto &Other) {
      return Other.second.Birth > Passes[1] && Other.second.Birth->site() == Each.Birth->site();
    });
    return Again != All.end() && Again->second.Birth < &Last &&
           Paths.overlap(lostAt(Last, Name, Each), Again->second.Birth->when());
  }

  /// A deletion under a test of its own may be tied to the creation in a way that we do not see.
  bool isUnconditional(const Event &Deletion, const Event &Birth) {
    const Syntax &Shape = File.syntax(*Deletion.frame().Runs->Decl);
    for (const Stmt *Outer = Deletion.expr(); Outer; Outer = Shape.parent(*Outer))
      if (isa<IfStmt, SwitchStmt, ForStmt, WhileStmt, CXXForRangeStmt>(Outer) &&
          !Shape.contains(*Outer, *Birth.expr()))
        return false;
    return &Deletion.frame() == &Birth.frame() || !Deletion.frame().Caller;
  }

  /// Whether the object is attached to one that the program deletes as it runs.
  bool outlivesOwner(const Life &Each) {
    if (Each.Parent == gl::ObjectKind::None || Run.Root->Decl->isMain())
      return false;
    for (const Frame *In = &Each.Birth->frame(); In; In = In->Caller)
      if (const auto *Method = dyn_cast<CXXMethodDecl>(In->Runs->Decl))
        if (const Wrapper *Owner = File.ownership().find(Method->getParent()))
          return llvm::any_of(Owner->Names, [&](const NameEffect *Deleted) {
            return Deleted->Site->effect().Subject == Each.Parent;
          });
    if (!DeletedForGood) {
      DeletedForGood.emplace();
      for (const auto &[Name, Other] : All)
        if (Other.Deleted != Never &&
            Paths.implies(Paths.both(End->when(), Other.Birth->when()), Other.Deleted))
          DeletedForGood->insert(Other.Kind);
    }
    return DeletedForGood->contains(Each.Parent) && !soundsLikeStartUp(*Run.Root);
  }

  Model &File;
  Conditions &Paths;
  Memory &Mem;
  const Timeline &Run;
  const Lives All;
  const Event *End = nullptr;
  SmallVector<const Event *, 3> Passes;
  /// The last name in each place that is deleted or kept in the end.
  llvm::DenseMap<const Term *, const Term *> Tended;
  std::optional<SmallVector<gl::ObjectKind, 4>> DeletedInLoop;
  std::optional<llvm::SmallSet<gl::ObjectKind, 4>> DeletedForGood;
};

} // namespace

std::vector<LostName> lostNames(Model &File) {
  std::vector<LostName> Found;
  for (const Timeline &Run : File.timelines())
    if (Run.Root->Decl && Run.Root->ReachesGl && !Run.Events.empty())
      LossFinder(File, Run).find(Found);
  return Found;
}

} // namespace opengl_tidy
