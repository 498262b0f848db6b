// Merges values and machines where paths meet.

#include "Analysis/Engine/Memory.h"
#include "Analysis/Engine/Record.h"

namespace opengl_tidy {

/// Unknowns tell little, so few of them are kept apart.
constexpr size_t MaxUnknownChoices = 6;
/// Parts kept when one side of a merge has forgotten the whole.
constexpr size_t MaxRescuedParts = 128;
/// Once a file has needed this many terms, fewer are.
constexpr uint32_t ThriftyTerms = 1'000'000;

static bool isSame(Choices A, Choices B) {
  return A.data() == B.data() ||
         (A.size() == 1 && B.size() == 1 && A[0].What == B[0].What && A[0].From == B[0].From);
}

static const clang::Expr *originOf(const Choice &C) {
  return C.What->isNumber() && C.From && C.From->Origin ? C.From->Origin->Where : nullptr;
}

static bool isVague(const Choice &C) { return C.What->isVague(); }

Choices Memory::gather(llvm::ArrayRef<Choice> Alternatives) {
  // Equal constants from different places stay apart, as a fix has to find each of them.
  llvm::SmallVector<Choice, 8> Result;
  const auto GiveUp = [&] {
    for (const Choice &Lost : Alternatives)
      escape(nullptr, Lost.What);
    return D.unknown();
  };
  for (const Choice &Each : Alternatives) {
    if (Each.When == Never)
      continue;
    auto *Twin = llvm::find_if(Result, [&](const Choice &Other) {
      return Other.What == Each.What && originOf(Other) == originOf(Each);
    });
    if (Twin != Result.end())
      Twin->When = D.either(Twin->When, Each.When);
    else if (Result.size() < Domain::MaxChoices)
      Result.push_back(Each);
    else
      return GiveUp();
  }
  if (static_cast<size_t>(llvm::count_if(Result, isVague)) > MaxUnknownChoices) {
    Condition IsAny = Never;
    for (const Choice &Each : llvm::make_filter_range(Result, isVague))
      IsAny = D.either(IsAny, Each.When);
    for (const Choice &Each : llvm::make_filter_range(Result, isVague))
      escape(nullptr, Each.What);
    llvm::erase_if(Result, isVague);
    Result.push_back({IsAny, D.symbol(), nullptr});
  }
  if (Result.size() == 1)
    Result.front().When = Always;
  // A table or a switch has many alternatives, each with a condition as long as their number.
  else if (llvm::any_of(Result, [&](const Choice &C) { return D.isCostly(C.When, Result.size()); }))
    return GiveUp();
  return Result.empty() ? D.unknown() : D.copy(Choices(Result));
}

Choices Memory::map(Choices Value, llvm::function_ref<Choices(const Choice &)> Transform) {
  if (Value.size() == 1)
    return Transform(Value.front());
  llvm::SmallVector<Choice, 8> Alternatives;
  for (const Choice &Outer : Value)
    for (const Choice &Inner : Transform(Outer))
      Alternatives.push_back({D.both(Outer.When, Inner.When), Inner.What, Inner.From});
  return gather(Alternatives);
}

static const Term *restOf(const Term *Whole) {
  return Whole->Is == Term::Aggregate ? Whole->Left : Whole;
}

static bool holdsAddress(Choices Value) {
  return llvm::any_of(Value, [](const Choice &Each) { return Each.What->HoldsAddress; });
}

Choices Memory::mergeAggregates(Condition WhenA, const Term *A, Condition WhenB, const Term *B) {
  llvm::SmallVector<const Term *, 8> Keys;
  const auto Collect = [&](const Term *Key) { Keys.push_back(Key); };
  const bool SharesRest = restOf(A) == restOf(B);
  Term *Result = D.aggregate(SharesRest ? restOf(A) : D.symbol());
  if (SharesRest) {
    Result->Children = A->Children;
    TermMap::forEachDifference(A->Children, B->Children, Collect);
  } else {
    TermMap::forEachDifference(A->Children, TermMap(), Collect);
    B->Children.forEach([&](const Term *Key, Choices) {
      if (A->Children.find(Key).empty())
        Collect(Key);
    });
    if (Keys.size() > (D.now() < ThriftyTerms ? MaxRescuedParts : MaxRescuedParts / 4)) {
      escape(nullptr, A);
      escape(nullptr, B);
      return D.unknown();
    }
  }
  const auto MergePart = [&](const Term *Key) {
    // A local variable that one side never declared cannot be read there.
    if (Key->Is == Term::Key && Key->Number != 0 && SharesRest)
      for (const auto &[Own, Other] : {std::pair(A, B), std::pair(B, A)})
        if (Other->Children.find(Key).empty())
          return selectOne(Own, Key);
    const Choices Left = selectOne(A, Key);
    const Choices Right = selectOne(B, Key);
    // An object that was made on one side alone keeps the defaults that it has there.
    const Producer *Maker = Key->Is == Term::Unique ? Key->producer() : nullptr;
    for (const auto &[Own, Other] : {std::pair(Left, WhenB), std::pair(Right, WhenA)})
      if (Maker && Maker->At && Own.size() == 1 && Own[0].What->Is == Term::Aggregate &&
          !D.overlap(Maker->At->Before.Path, Other))
        return Own;
    return merge(WhenA, Left, WhenB, Right);
  };
  for (const Term *Key : Keys)
    Result->Children = Result->Children.with(Key, MergePart(Key), D.arena());
  Result->HasVagueKey = A->HasVagueKey || B->HasVagueKey;
  Result->HoldsAddress = A->HoldsAddress || B->HoldsAddress;
  if (A->Is == B->Is && A->Number == B->Number)
    Result->Number = A->Number;
  return D.of(Result);
}

Choices Memory::merge(Condition WhenA, Choices A, Condition WhenB, Choices B) {
  if (isSame(A, B))
    return A;
  if (A.size() == 1 && B.size() == 1 &&
      (A[0].What->Is == Term::Aggregate || B[0].What->Is == Term::Aggregate))
    return A[0].What == B[0].What ? A : mergeAggregates(WhenA, A[0].What, WhenB, B[0].What);
  llvm::SmallVector<Choice, 8> Alternatives;
  for (const auto &[When, Side] : {std::pair(WhenA, A), std::pair(WhenB, B)})
    for (const Choice &Each : Side)
      Alternatives.push_back({D.both(When, Each.When), Each.What, Each.From});
  return gather(Alternatives);
}

static bool holdSame(const Machine &A, const Machine &B) {
  return isSame(A.Stack, B.Stack) && isSame(A.Heap, B.Heap) && isSame(A.Gl, B.Gl) &&
         A.Stack.size() == 1 && A.Heap.size() == 1 && A.Gl.size() == 1;
}

Machine Memory::join(const Machine &A, const Machine &B) {
  if (!A.isReached() || !B.isReached())
    return A.isReached() ? A : B;
  const Condition Path = D.either(A.Path, B.Path);
  if (holdSame(A, B))
    return {Path, A.Stack, A.Heap, A.Gl};
  // Where both paths are possible at once, an unknown condition picks one.
  Condition WhenA = A.Path;
  if (D.overlap(A.Path, B.Path))
    WhenA = D.both(A.Path, D.either(negate(B.Path), D.fresh()));
  // Values need only what tells the two apart, not all that led here.
  return merge(Path, D.simplify(WhenA, Path), A, B);
}

Machine Memory::rejoin(Condition Path, Condition Test, const Machine &A, const Machine &B) {
  if (holdSame(A, B))
    return {Path, A.Stack, A.Heap, A.Gl};
  // Simplifying takes as long as the path is intricate.
  return merge(Path, D.isCostly(Path, 0) ? Test : D.simplify(A.Path, Path), A, B);
}

Machine Memory::merge(Condition Path, Condition WhenA, const Machine &A, const Machine &B) {
  Machine Result;
  Result.Path = Path;
  for (Choices Machine::*Part : {&Machine::Stack, &Machine::Heap, &Machine::Gl}) {
    const Choices Merged = merge(WhenA, A.*Part, negate(WhenA), B.*Part);
    Result.*Part = Merged.size() == 1 ? Merged : D.unknown();
  }
  return Result;
}

/// A cell that each pass sets by the same call stays known. Empty if that is not so.
Choices Memory::widenEvents(Choices Head, Choices Next, uint32_t Loop) {
  const auto IsAlike = [&](Choices A, Choices B) {
    const auto IsNew = [&](const Choice &Each) { return Each.What->Born > Start && isVague(Each); };
    return (llvm::all_of(A, IsNew) && llvm::all_of(B, IsNew)) ||
           llvm::equal(A, B, [](const Choice &X, const Choice &Y) {
             return X.What == Y.What ||
                    (X.What->Is == Term::Address && Y.What->Is == Term::Address);
           });
  };
  if (Head.size() != Next.size())
    return {};
  llvm::SmallVector<Choice, 2> Result(Head);
  bool Changed = false;
  for (auto [Old, New] : llvm::zip(Result, Next)) {
    if (Old.When != New.When)
      return {};
    if (Old.What == New.What)
      continue;
    if (Old.What->Is != Term::Event || New.What->Is != Term::Event)
      return {};
    const Visit &First = *Old.What->entity<Visit>();
    const Visit &Second = *New.What->entity<Visit>();
    if (First.Site != Second.Site ||
        (!Old.What->HoldsAddress && !llvm::equal(First.Arguments, Second.Arguments, IsAlike)))
      return {};
    const Term *Value = Old.What->Left;
    if (Value != New.What->Left && (Value->Is != Term::Symbol || Value->Number != Loop)) {
      Term *Anything = D.symbol();
      Anything->Number = Loop;
      Old = {Old.When, D.event(&First, Anything, Old.What->HoldsAddress), nullptr};
      Changed = true;
    }
  }
  return Changed ? D.copy(Choices(Result)) : Head;
}

Choices Memory::widen(Choices Head, Choices Next, uint32_t Loop, bool IsStack) {
  const Term *Old = Head.size() == 1 ? Head.front().What : nullptr;
  const auto IsWidened = [&](const Term *T) { return T->Is == Term::Symbol && T->Number == Loop; };
  const auto Anything = [&] {
    Term *Made = D.symbol();
    Made->Number = Loop;
    return Made;
  };
  if (isSame(Head, Next) || llvm::all_of(Next, [&](const Choice &C) { return C.What == Old; }))
    return Head;

  if (llvm::any_of(Head, [](const Choice &Each) { return Each.What->Is == Term::Event; }))
    if (const Choices Kept = widenEvents(Head, Next, Loop); !Kept.empty())
      return Kept;

  const Term *New = Next.size() == 1 ? Next.front().What : nullptr;
  if (!Old || !New || IsWidened(Old) || (Old->Is != Term::Aggregate && restOf(New) != Old)) {
    for (const Choices Lost : {Head, Next})
      for (const Choice &Each : Lost)
        escape(nullptr, Each.What);
    return Old && IsWidened(Old) ? Head : D.of(Anything());
  }

  Term *Result = D.aggregate(restOf(Old));
  Result->Children = Old->Children;
  Result->HasVagueKey = Old->HasVagueKey;
  Result->HoldsAddress = Old->HoldsAddress;
  bool Changed = restOf(Old) != restOf(New) && !IsWidened(restOf(Old));
  if (Changed)
    Result->Left = Anything();
  if (Old->Is == Term::Aggregate && Old->Number == New->Number)
    Result->Number = Old->Number;
  const auto WidenPart = [&](const Term *Key) {
    // What was made during the pass cannot be named in the next one.
    if (Old->Children.find(Key).empty() && IsStack && Key->Number != 0)
      return;
    if (Old->Children.find(Key).empty() && (Key->Born > Loop || IsWidened(Result->Left))) {
      for (const Choice &Each : selectOne(New, Key))
        escape(nullptr, Each.What);
      return;
    }
    const Choices Before = selectOne(Old, Key);
    const Choices After = widen(Before, selectOne(New, Key), Loop, false);
    if (isSame(Before, After))
      return;
    Changed = true;
    Result->Children = Result->Children.with(Key, After, D.arena());
    Result->HoldsAddress |= holdsAddress(After);
  };
  TermMap::forEachDifference(Old->Children, New->Children, WidenPart);
  return Changed ? D.of(Result) : Head;
}

bool Memory::widen(Machine &Head, const Machine &Next, uint32_t Loop) {
  bool Changed = false;
  for (Choices Machine::*Part : {&Machine::Stack, &Machine::Heap, &Machine::Gl}) {
    const Choices Widened = widen(Head.*Part, Next.*Part, Loop, Part == &Machine::Stack);
    Changed |= !isSame(Widened, Head.*Part);
    Head.*Part = Widened;
  }
  return Changed;
}

} // namespace opengl_tidy
