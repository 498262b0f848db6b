// What is known of a size that is computed at run time.

#ifndef OPENGL_TIDY_ANALYSIS_TEXTURES_SIZES_H
#define OPENGL_TIDY_ANALYSIS_TEXTURES_SIZES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// A number as a constant times some unknowns.
class SizeProduct {
public:
  explicit SizeProduct(int64_t Factor = 1) : Factor(Factor) {}
  /// An absent value counts as 1.
  SizeProduct &operator*=(const Value &Next);

  /// Whether it is a multiple of a power of two whatever the unknowns are.
  bool isMultipleOf(int64_t PowerOfTwo) const;
  bool isConstant() const { return IsKnown && Unknowns.empty(); }
  bool equals(const SizeProduct &Other) const;
  /// Whether the two differ at most in their constants.
  bool hasUnknownsOf(const SizeProduct &Other) const {
    return IsKnown && Other.IsKnown && Unknowns == Other.Unknowns;
  }
  int64_t factor() const { return static_cast<int64_t>(Factor); }

private:
  void multiply(const Term *Next);

  uint64_t Factor;
  llvm::SmallVector<const Term *, 3> Unknowns;
  bool IsKnown = true;
};

/// Whether the paths depend on a test of the bits of a size, such as `width % 4` or
/// `isPowerOfTwo(width)`.
bool isExamined(Model &File, const Value &Size, Condition Paths);

} // namespace opengl_tidy

#endif
