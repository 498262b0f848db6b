// What is known of a size that is computed at run time.

#include "Analysis/Textures/Sizes.h"
#include "Analysis/Flow.h"

using namespace clang;

namespace opengl_tidy {

/// Terms share their parts, so a walk must be bounded.
constexpr unsigned MaxSizeDepth = 6;
constexpr size_t MaxSizeFactors = 8;

static const Term *withoutConversions(const Term *What) {
  while (What->Is == Term::Operation && What->Right->Is == Term::Key)
    What = What->Left;
  return What;
}

static bool isOperation(const Term *What, BinaryOperatorKind Opcode) {
  return What->Is == Term::Operation && What->Number == Opcode;
}

void SizeProduct::multiply(const Term *Next) {
  Next = withoutConversions(Next);
  if (Unknowns.size() > MaxSizeFactors) {
    IsKnown = false;
  } else if (Next->Is == Term::Integer) {
    Factor *= Next->Number;
  } else if (isOperation(Next, BO_Mul)) {
    multiply(Next->Right);
    multiply(Next->Left);
  } else {
    Unknowns.insert(
        llvm::partition_point(Unknowns, [&](const Term *T) { return T->Id < Next->Id; }), Next);
  }
}

SizeProduct &SizeProduct::operator*=(const Value &Next) {
  IsKnown &= Next.choices().size() <= 1;
  if (Next.exists())
    multiply(Next.choices().front().What);
  return *this;
}

/// How many of the lowest bits are surely 0.
static unsigned zeroBits(const Term *What, unsigned Depth = 0) {
  What = withoutConversions(What);
  const auto Of = [&](const Term *Part) { return zeroBits(Part, Depth + 1); };
  const unsigned Own = llvm::countr_zero(static_cast<uint32_t>(What->Number));
  if (What->Is == Term::Integer)
    return Own;
  if (Depth == MaxSizeDepth)
    return 0;
  if (What->Is == Term::Sum)
    return std::min(Own, Of(What->Left));
  if (isOperation(What, BO_Mul))
    return Of(What->Left) + Of(What->Right);
  if (isOperation(What, BO_And))
    return std::max(Of(What->Left), Of(What->Right));
  if (isOperation(What, BO_Shl) && What->Right->Is == Term::Integer)
    return Of(What->Left) + (What->Right->Number & 31);
  // A power of two that is computed at run time is rarely below 8.
  return isOperation(What, BO_Shl) ? Of(What->Left) + 3 : 0;
}

bool SizeProduct::isMultipleOf(int64_t PowerOfTwo) const {
  unsigned Bits = llvm::countr_zero(Factor);
  for (const Term *Each : Unknowns)
    Bits += zeroBits(Each);
  return !IsKnown || Bits >= llvm::Log2_64(PowerOfTwo);
}

bool SizeProduct::equals(const SizeProduct &Other) const {
  return IsKnown && Other.IsKnown && Factor == Other.Factor && Unknowns == Other.Unknowns;
}

static bool dependsOnSize(const Term *What, const Term *Size, unsigned Depth = 0) {
  if (!What || What == Size || Depth == MaxSizeDepth)
    return What == Size;
  if (const Producer *From = What->producer())
    return llvm::any_of(From->Arguments, [&](Choices Given) {
      return withoutConversions(Given.front().What) == Size;
    });
  return (What->Is == Term::Operation || What->Is == Term::Sum) &&
         (dependsOnSize(What->Left, Size, Depth + 1) ||
          dependsOnSize(What->Right, Size, Depth + 1));
}

bool isExamined(Model &File, const Value &Size, Condition Paths) {
  if (!Size.exists() || Size.real())
    return false;
  Domain &D = File.flow().domain();
  const Term *Own = withoutConversions(Size.choices().front().What);
  llvm::SmallPtrSet<const Term *, 4> Seen;
  llvm::SmallVector<const Term *, 4> Tests;
  for (const auto &[Decision, Asked] : D.questions()) {
    const Term *Test = Asked.Unknown;
    const bool IsAboutBits = isOperation(Test, BO_And) || isOperation(Test, BO_Rem) ||
                             isOperation(Test, BO_EQ) ||
                             (Test->producer() && !Test->producer()->Site);
    if (Test != Own && IsAboutBits && dependsOnSize(Test, Own) && Seen.insert(Test).second)
      Tests.push_back(Test);
  }
  // A pointer is the result of an allocation, and its test says nothing of the size.
  return llvm::any_of(Tests, [&](const Term *Test) {
    if (Test->producer() && Test->producer()->Call &&
        !Test->producer()->Call->getType()->isIntegralOrEnumerationType())
      return false;
    return D.implies(Paths, D.isTrue(Test)) || !D.overlap(Paths, D.isTrue(Test));
  });
}

} // namespace opengl_tidy
