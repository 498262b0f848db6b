// The persistent map inside aggregates.

#include "Analysis/Engine/Term.h"

namespace opengl_tidy {

static unsigned sideOf(const Term *Key, unsigned Depth) { return (Key->Id >> Depth) & 1U; }

const TermMap::Leaf *TermMap::leaf() const { return llvm::dyn_cast_if_present<const Leaf *>(Root); }

const TermMap::Branch *TermMap::branch() const {
  return llvm::dyn_cast_if_present<const Branch *>(Root);
}

TermMap TermMap::side(const Branch &Of, unsigned Which) {
  TermMap Map;
  Map.Root = decltype(Root)::getFromOpaqueValue(Of.Sides[Which]);
  return Map;
}

Choices TermMap::find(const Term *Key) const {
  TermMap At = *this;
  for (unsigned Depth = 0; At.branch(); ++Depth)
    At = side(*At.branch(), sideOf(Key, Depth));
  return At.leaf() && At.leaf()->Key == Key ? At.leaf()->Value : Choices();
}

TermMap TermMap::with(const Leaf &Added, unsigned Depth, llvm::BumpPtrAllocator &Arena) const {
  TermMap Result;
  if (empty() || (leaf() && leaf()->Key == Added.Key)) {
    Result.Root = &Added;
    return Result;
  }
  auto *Made = new (Arena) Branch(leaf() ? Branch{} : *branch());
  if (leaf())
    Made->Sides[sideOf(leaf()->Key, Depth)] = Root.getOpaqueValue();
  const unsigned Which = sideOf(Added.Key, Depth);
  Made->Sides[Which] = side(*Made, Which).with(Added, Depth + 1, Arena).Root.getOpaqueValue();
  Result.Root = static_cast<const Branch *>(Made);
  return Result;
}

TermMap TermMap::with(const Term *Key, Choices Value, llvm::BumpPtrAllocator &Arena) const {
  return with(*new (Arena) Leaf{Key, Value}, 0, Arena);
}

void TermMap::forEach(llvm::function_ref<void(const Term *, Choices)> Visit) const {
  if (leaf())
    Visit(leaf()->Key, leaf()->Value);
  else if (branch())
    for (const unsigned Which : {0, 1})
      side(*branch(), Which).forEach(Visit);
}

void TermMap::forEachDifference(TermMap A, TermMap B,
                                llvm::function_ref<void(const Term *)> Visit) {
  if (A.Root == B.Root)
    return;
  if (A.branch() && B.branch()) {
    for (const unsigned Which : {0, 1})
      forEachDifference(side(*A.branch(), Which), side(*B.branch(), Which), Visit);
    return;
  }
  A.forEach([&](const Term *Key, Choices) { Visit(Key); });
  B.forEach([&](const Term *Key, Choices) {
    if (A.find(Key).empty())
      Visit(Key);
  });
}

} // namespace opengl_tidy
