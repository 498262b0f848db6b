// Chooses the functions to analyse, and turns what was seen into instances of calls.

#include "Analysis/Flow.h"
#include "Analysis/Engine/Interpreter.h"
#include "Analysis/State/Objects.h"

using namespace clang;

namespace opengl_tidy {

/// Combinations of arguments that are told apart in one visit of a call.
constexpr size_t MaxCombinations = 96;

Flow::Flow(ASTContext &Context, CallGraph &Graph, bool TrustsUnknownCode)
    : Context(Context), Graph(Graph),
      Engine(std::make_unique<Interpreter>(Context, Graph, Mem, D, Seen, TrustsUnknownCode)) {
  const auto Matters = [](const Function &F) { return F.MentionsGl && !F.IsLibrary; };
  for (const Function *F : Graph.functions())
    if (Matters(*F) && !(F->HasKnownCallers && Engine->isFollowed(*F)))
      analyse(*F, /*IsSupplement=*/false);

  // Callers come first now, as each may leave more of its callees unseen.
  for (const Function *F : llvm::reverse(Graph.functions())) {
    if (!Matters(*F) || Analysed.contains(F))
      continue;
    if (Seen.NotFollowed.contains(F) || !Seen.Entered.contains(F))
      analyse(*F, /*IsSupplement=*/false);
    else if (hasUnreachedCall(*F))
      analyse(*F, /*IsSupplement=*/true);
  }
  for (const Function *F : Skipped)
    for (const CallSite *Site : F->GlCalls)
      Seen.GlCalls.erase(Site);
}

Flow::~Flow() = default;

bool Flow::hasUnreachedCall(const Function &F) const {
  return llvm::any_of(F.GlCalls,
                      [&](const CallSite *Site) { return !Seen.GlCalls.contains(Site); });
}

/// A supplement looks only at the calls that today's callers never get to.
void Flow::analyse(const Function &F, bool IsSupplement) {
  Analysed.insert(&F);
  Seen.SettledBefore = IsSupplement ? D.now() : 0;
  const size_t First = Seen.Events.size();
  if (Engine->analyse(F)) {
    if (IsSupplement)
      return;
    Timeline &Run = Timelines.emplace_back(Timeline{&F, {}});
    for (const Visit *Each : llvm::drop_begin(Seen.Events, First))
      Run.Events.emplace_back(*this, *Each);
    return;
  }
  for (const Visit *Each : llvm::drop_begin(Seen.Events, First))
    if (Each->Site)
      Seen.Reliances[Each->Site].ReachesUnknown = true;
  Skipped.push_back(&F);
  llvm::SmallSetVector<const Function *, 16> Unfinished;
  Unfinished.insert(&F);
  for (size_t Index = 0; Index < Unfinished.size(); ++Index)
    Unfinished.insert(Unfinished[Index]->Callees.begin(), Unfinished[Index]->Callees.end());
  Seen.NotFollowed.insert(Unfinished.begin(), Unfinished.end());
}

const Objects &Flow::objects() {
  if (!KnownObjects)
    KnownObjects = std::make_unique<Objects>(*this);
  return *KnownObjects;
}

const Reliance &Flow::relianceOn(const CallSite &Site) const {
  static const Reliance None;
  const auto Found = Seen.Reliances.find(&Site);
  return Found == Seen.Reliances.end() ? None : Found->second;
}

Choices Flow::argumentOf(const Visit &At, unsigned Index) {
  const gl::Parameter &Parameter = At.Site->command().Parameters[Index];
  Choices Argument = At.Arguments[Index];
  if (Parameter.Role == "param" && Parameter.Of.Pointers == 1 && Parameter.Of.IsConst)
    Argument = Mem.load(At.Before, Argument);
  return Mem.map(D.restrict(Argument, At.Before.Path), [&](const Choice &Each) {
    const auto Tested = D.narrow(Each.What, D.both(Each.When, At.Before.Path));
    return Tested.empty() ? D.of(Each.What, Each.From) : Mem.gather(Tested);
  });
}

void Flow::addInstances(const CallSite &Site, const Visit &At, std::vector<GlCall> &Into) {
  SmallVector<Choices, 8> Arguments;
  for (unsigned Index = 0; Index < At.Arguments.size(); ++Index)
    Arguments.push_back(argumentOf(At, Index));

  const size_t First = Into.size();
  SmallVector<Choice, 8> Picked;
  const auto Add = [&](Condition When) {
    uint32_t Uncertain = 0;
    for (size_t Index = 0; Index < Picked.size(); ++Index)
      for (const Choice &Other : Arguments[Index])
        Uncertain |= static_cast<uint32_t>(Other.What != Picked[Index].What) << Index;
    Into.emplace_back(*this, Site, At, When, D.copy(Choices(Picked)), Uncertain);
  };
  const std::function<bool(Condition)> Combine = [&](Condition When) {
    if (Picked.size() == Arguments.size()) {
      Add(When);
      return Into.size() - First < MaxCombinations;
    }
    return llvm::all_of(Arguments[Picked.size()], [&](const Choice &Each) {
      const Condition Narrowed = D.both(When, Each.When);
      Picked.push_back({Always, Each.What, Each.From});
      const bool GoesOn = Narrowed == Never || Combine(Narrowed);
      Picked.pop_back();
      return GoesOn;
    });
  };
  if (Combine(At.Before.Path) && Into.size() > First)
    return;
  for (const Choices Each : Arguments)
    Picked.push_back(Each.size() == 1 ? Each.front() : D.unknown().front());
  Add(At.Before.Path);
}

ArrayRef<GlCall> Flow::instances(const CallSite &Site) {
  const auto [Entry, IsNew] = Instances.try_emplace(&Site);
  if (const auto Visits = Seen.GlCalls.find(&Site); IsNew && Visits != Seen.GlCalls.end())
    for (const Visit *Each : Visits->second)
      addInstances(Site, *Each, Entry->second);
  return Entry->second;
}

std::vector<WindowCall> Flow::windowCalls() {
  std::vector<WindowCall> Calls;
  for (const auto &[Name, At] : Seen.WindowCalls) {
    WindowCall &Call = Calls.emplace_back(WindowCall{Name, At->Call, At->In->Runs, {}, At->In});
    for (const Choices Argument : At->Arguments)
      Call.Arguments.push_back(Value(*this, *At, At->Before.Path, Argument));
  }
  return Calls;
}

} // namespace opengl_tidy
