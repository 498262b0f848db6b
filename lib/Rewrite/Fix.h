// A set of edits that is applied whole or not at all.

#ifndef OPENGL_TIDY_REWRITE_FIX_H
#define OPENGL_TIDY_REWRITE_FIX_H

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include <string>

namespace opengl_tidy {

/// Replaces the characters from Begin up to End, which lie in one of the user's files.
struct Edit {
  clang::SourceLocation Begin;
  clang::SourceLocation End;
  std::string Text;

  friend bool operator==(const Edit &A, const Edit &B) {
    return A.Begin == B.Begin && A.End == B.End && A.Text == B.Text;
  }
};

/// One edit that cannot be made spoils the fix, so callers add freely and test once.
class Fix {
public:
  Fix() = default;
  explicit Fix(Edit Only) : Edits{std::move(Only)} {}
  static Fix impossible() {
    Fix Result;
    Result.IsPossible = false;
    return Result;
  }

  bool isPossible() const { return IsPossible; }
  /// Whether there is something to apply.
  explicit operator bool() const { return IsPossible && !Edits.empty(); }
  llvm::ArrayRef<Edit> edits() const { return Edits; }

  Fix &operator+=(const Fix &Other) {
    IsPossible &= Other.IsPossible;
    llvm::append_range(Edits, Other.Edits);
    return *this;
  }
  friend Fix operator+(Fix A, const Fix &B) { return A += B; }

  /// Sorts the edits, drops repeats and joins those that touch. Overlaps make it impossible.
  void normalize();

private:
  llvm::SmallVector<Edit, 1> Edits;
  bool IsPossible = true;
};

} // namespace opengl_tidy

#endif
