// The persistent map inside aggregates.

#include "Analysis/Engine/Term.h"

namespace opengl_tidy {

static unsigned branchOf(const Term *Key, unsigned Depth) { return (Key->Id >> Depth) & 1U; }

Choices TermMap::find(const Term *Key) const {
  const Node *At = Root;
  for (unsigned Depth = 0; At && !At->Key; ++Depth)
    At = At->Children[branchOf(Key, Depth)];
  return At && At->Key == Key ? At->Value : Choices();
}

const TermMap::Node *TermMap::insert(const Node *At, const Node *Leaf, unsigned Depth,
                                     llvm::BumpPtrAllocator &Arena) {
  if (!At || At->Key == Leaf->Key)
    return Leaf;
  auto *Branch = new (Arena) Node(At->Key ? Node{} : *At);
  if (At->Key)
    Branch->Children[branchOf(At->Key, Depth)] = At;
  const Node *&Child = Branch->Children[branchOf(Leaf->Key, Depth)];
  Child = insert(Child, Leaf, Depth + 1, Arena);
  return Branch;
}

TermMap TermMap::with(const Term *Key, Choices Value, llvm::BumpPtrAllocator &Arena) const {
  return of(insert(Root, new (Arena) Node{Key, Value, {}}, 0, Arena));
}

void TermMap::forEach(llvm::function_ref<void(const Term *, Choices)> Visit) const {
  if (Root && Root->Key)
    Visit(Root->Key, Root->Value);
  else if (Root)
    for (const Node *Child : Root->Children)
      of(Child).forEach(Visit);
}

void TermMap::forEachDifference(TermMap A, TermMap B,
                                llvm::function_ref<void(const Term *)> Visit) {
  if (A.Root == B.Root)
    return;
  if (A.Root && B.Root && !A.Root->Key && !B.Root->Key) {
    for (const unsigned Side : {0, 1})
      forEachDifference(of(A.Root->Children[Side]), of(B.Root->Children[Side]), Visit);
    return;
  }
  A.forEach([&](const Term *Key, Choices) { Visit(Key); });
  B.forEach([&](const Term *Key, Choices) {
    if (A.find(Key).empty())
      Visit(Key);
  });
}

} // namespace opengl_tidy
