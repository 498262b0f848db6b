// Boolean conditions on paths, as binary decision diagrams.

#include "Analysis/Engine/Conditions.h"
#include <algorithm>
#include <utility>

namespace opengl_tidy {

static size_t hashOfThree(uint64_t A, uint64_t B, uint64_t C) {
  return ((A * 0x9E3779B97F4A7C15) + (B * 0xC2B2AE3D27D4EB4F) + (C * 0x165667B19E3779F9)) >> 32;
}

Condition &Conditions::slotOf(uint32_t Variable, Condition IfFalse, Condition IfTrue) {
  for (size_t Hash = hashOfThree(Variable, IfFalse, IfTrue);; ++Hash) {
    Condition &Slot = Slots[Hash & (Slots.size() - 1)];
    const Node &Held = Nodes[Slot / 2];
    if (Slot == Never ||
        (Held.Variable == Variable && Held.IfFalse == IfFalse && Held.IfTrue == IfTrue))
      return Slot;
  }
}

Conditions::Memo &Conditions::memoOf(Memo::Operation Of, Condition A, Condition B) {
  return Memos[hashOfThree(Of, A, B) & (Memos.size() - 1)];
}

void Conditions::grow() {
  Slots.assign(2 * Slots.size(), Never);
  for (Condition Each = 2; Each / 2 < Nodes.size(); Each += 2) {
    const Node &Held = Nodes[Each / 2];
    slotOf(Held.Variable, Held.IfFalse, Held.IfTrue) = Each;
  }
  constexpr size_t AmpleMemos = 1 << 16;
  const size_t Wanted = std::max(Slots.size() / 4, std::min(Slots.size(), AmpleMemos));
  if (Wanted > Memos.size())
    for (const Memo &Each : std::exchange(Memos, std::vector<Memo>(Wanted)))
      memoOf(Each.Of, Each.A, Each.B) = Each;
}

Condition Conditions::make(uint32_t Variable, Condition IfFalse, Condition IfTrue) {
  if (IfFalse == IfTrue)
    return IfFalse;
  if (IfFalse & 1U)
    return negate(make(Variable, negate(IfFalse), negate(IfTrue)));
  if (2 * Nodes.size() > Slots.size())
    grow();
  Condition &Slot = slotOf(Variable, IfFalse, IfTrue);
  if (Slot == Never) {
    Slot = Nodes.size() * 2;
    Nodes.push_back(
        {Variable, IfFalse, IfTrue,
         std::min(1 + Nodes[IfFalse / 2].Weight + Nodes[IfTrue / 2].Weight, 4 * GenerousWeight)});
  }
  return Slot;
}

Condition Conditions::fresh() {
  Variables.push_back(make(Variables.size(), Never, Always));
  return Variables.back();
}

Condition Conditions::arm(Condition C, uint32_t Variable, bool Taken) const {
  const Node &Root = Nodes[C / 2];
  return Root.Variable != Variable ? C : (Taken ? Root.IfTrue : Root.IfFalse) ^ (C & 1U);
}

Conditions::Decision Conditions::decisionOf(Condition C) const {
  const uint32_t Top = Nodes[C / 2].Variable;
  return {Variables[Top], arm(C, Top, false), arm(C, Top, true)};
}

/// The restriction of Coudert and Madre.
Condition Conditions::simplify(Condition C, Condition Given) {
  if (C <= Always || Given <= Always || isExhausted())
    return C;
  if (C / 2 == Given / 2)
    return C == Given ? Always : Never;
  if (const Memo &Known = memoOf(Memo::Simplify, C, Given); Known.is(Memo::Simplify, C, Given))
    return Known.Result;
  --Budget;

  const uint32_t Top = std::max(Nodes[C / 2].Variable, Nodes[Given / 2].Variable);
  const Condition GivenIfFalse = arm(Given, Top, false);
  const Condition GivenIfTrue = arm(Given, Top, true);
  const auto Arm = [&](bool Taken) {
    return simplify(arm(C, Top, Taken), Taken ? GivenIfTrue : GivenIfFalse);
  };
  Condition Result = C;
  if (Nodes[C / 2].Variable != Top) {
    Result = simplify(C, either(GivenIfFalse, GivenIfTrue));
  } else if (GivenIfFalse == Never || GivenIfTrue == Never) {
    Result = Arm(GivenIfFalse == Never);
  } else {
    const Condition IfFalse = Arm(false);
    Result = make(Top, IfFalse, Arm(true));
  }
  if (!isExhausted())
    memoOf(Memo::Simplify, C, Given) = {Memo::Simplify, C, Given, Result};
  return Result;
}

Condition Conditions::both(Condition A, Condition B) {
  if (A > B)
    std::swap(A, B);
  if (A == Never || A == negate(B))
    return Never;
  if (A == Always || A == B)
    return B;
  if (const Memo &Known = memoOf(Memo::Both, A, B); Known.is(Memo::Both, A, B))
    return Known.Result;
  if (isExhausted())
    return A;
  --Budget;
  ++Spent;

  const uint32_t Top = std::max(Nodes[A / 2].Variable, Nodes[B / 2].Variable);
  const Condition IfFalse = both(arm(A, Top, false), arm(B, Top, false));
  const Condition IfTrue = both(arm(A, Top, true), arm(B, Top, true));
  const Condition Result = make(Top, IfFalse, IfTrue);
  if (!isExhausted())
    memoOf(Memo::Both, A, B) = {Memo::Both, A, B, Result};
  return Result;
}

bool Conditions::overlap(Condition A, Condition B) {
  if (A > B)
    std::swap(A, B);
  if (A == Never || A == negate(B))
    return false;
  if (A == Always || A == B)
    return true;
  if (const Memo &Known = memoOf(Memo::Overlap, A, B); Known.is(Memo::Overlap, A, B))
    return Known.Result != Never;
  if (isExhausted())
    return true;
  --Budget;
  ++Spent;

  const uint32_t Top = std::max(Nodes[A / 2].Variable, Nodes[B / 2].Variable);
  const bool Result = overlap(arm(A, Top, false), arm(B, Top, false)) ||
                      overlap(arm(A, Top, true), arm(B, Top, true));
  if (!isExhausted())
    memoOf(Memo::Overlap, A, B) = {Memo::Overlap, A, B, Result ? Always : Never};
  return Result;
}

} // namespace opengl_tidy
