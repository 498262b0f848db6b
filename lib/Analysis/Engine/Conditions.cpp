// Boolean conditions on paths, as binary decision diagrams.

#include "Analysis/Engine/Conditions.h"

namespace opengl_tidy {

Condition Conditions::make(uint32_t Variable, Condition IfFalse, Condition IfTrue) {
  if (IfFalse == IfTrue)
    return IfFalse;
  if (IfFalse & 1U)
    return negate(make(Variable, negate(IfFalse), negate(IfTrue)));
  const auto [Entry, IsNew] = Unique.try_emplace({Variable, IfFalse, IfTrue}, Nodes.size() * 2);
  if (IsNew)
    Nodes.push_back(
        {Variable, IfFalse, IfTrue,
         std::min(1 + Nodes[IfFalse / 2].Weight + Nodes[IfTrue / 2].Weight, 4 * GenerousWeight)});
  return Entry->second;
}

Conditions::Decision Conditions::decisionOf(Condition C) {
  const Node Root = Nodes[C / 2];
  return {make(Root.Variable, Never, Always), Root.IfFalse ^ (C & 1U), Root.IfTrue ^ (C & 1U)};
}

/// The restriction of Coudert and Madre.
Condition Conditions::simplify(Condition C, Condition Given) {
  if (C <= Always || Given <= Always || isExhausted())
    return C;
  if (C / 2 == Given / 2)
    return C == Given ? Always : Never;
  if (const auto Known = Simplified.find({C, Given}); Known != Simplified.end())
    return Known->second;
  --Budget;

  const Node Own = Nodes[C / 2];
  const Node Other = Nodes[Given / 2];
  const bool Shares = Other.Variable >= Own.Variable;
  const Condition GivenIfFalse = Shares ? Other.IfFalse ^ (Given & 1U) : Given;
  const Condition GivenIfTrue = Shares ? Other.IfTrue ^ (Given & 1U) : Given;
  const auto Arm = [&](bool Taken) {
    return simplify((Taken ? Own.IfTrue : Own.IfFalse) ^ (C & 1U),
                    Taken ? GivenIfTrue : GivenIfFalse);
  };
  Condition Result = C;
  if (Other.Variable > Own.Variable) {
    Result = simplify(C, either(GivenIfFalse, GivenIfTrue));
  } else if (GivenIfFalse == Never || GivenIfTrue == Never) {
    Result = Arm(GivenIfFalse == Never);
  } else {
    const Condition IfFalse = Arm(false);
    Result = make(Own.Variable, IfFalse, Arm(true));
  }
  if (!isExhausted())
    Simplified[{C, Given}] = Result;
  return Result;
}

Condition Conditions::both(Condition A, Condition B) {
  if (A > B)
    std::swap(A, B);
  if (A == Never || A == negate(B))
    return Never;
  if (A == Always || A == B)
    return B;
  if (const auto Known = Conjunctions.find({A, B}); Known != Conjunctions.end())
    return Known->second;
  if (isExhausted())
    return A;
  --Budget;
  ++Spent;

  const uint32_t Top = std::max(Nodes[A / 2].Variable, Nodes[B / 2].Variable);
  const auto Branch = [&](Condition C, bool Taken) {
    const Node &Root = Nodes[C / 2];
    return Root.Variable != Top ? C : (Taken ? Root.IfTrue : Root.IfFalse) ^ (C & 1U);
  };
  const Condition IfFalse = both(Branch(A, false), Branch(B, false));
  const Condition IfTrue = both(Branch(A, true), Branch(B, true));
  const Condition Result = make(Top, IfFalse, IfTrue);
  if (!isExhausted())
    Conjunctions[{A, B}] = Result;
  return Result;
}

} // namespace opengl_tidy
