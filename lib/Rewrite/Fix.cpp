// A set of edits that is applied whole or not at all.

#include "Rewrite/Fix.h"

namespace opengl_tidy {

void Fix::normalize() {
  llvm::stable_sort(Edits, [](const Edit &A, const Edit &B) {
    return std::pair(A.Begin, A.End) < std::pair(B.Begin, B.End);
  });
  Edits.erase(llvm::unique(Edits), Edits.end());
  llvm::SmallVector<Edit, 1> Joined;
  for (Edit &Next : Edits) {
    if (Joined.empty() || Joined.back().End < Next.Begin) {
      Joined.push_back(std::move(Next));
      continue;
    }
    IsPossible &= Joined.back().End == Next.Begin;
    Joined.back().End = Next.End;
    Joined.back().Text += Next.Text;
  }
  Edits = std::move(Joined);
}

} // namespace opengl_tidy
