// Makes terms and values, and decides comparisons between them.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_DOMAIN_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_DOMAIN_H

#include "Analysis/Engine/Term.h"
#include "clang/AST/OperationKinds.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"

namespace opengl_tidy {

/// Owns every term, trail and condition of a translation unit.
class Domain : public Conditions {
public:
  /// A value with more alternatives than this becomes unknown.
  static constexpr size_t MaxChoices = 48;

  const Term *integer(int64_t Number) { return intern(Term::Integer, Number); }
  const Term *real(double Number) { return intern(Term::Real, llvm::bit_cast<int64_t>(Number)); }
  const Term *entity(Term::Kind Is, const void *Entity, int64_t Number = 0) {
    return intern(Is, Number, nullptr, nullptr, Entity);
  }
  const Term *compound(Term::Kind Is, const Term *Left, const Term *Right, int64_t Number = 0) {
    return intern(Is, Number, Left, Right);
  }
  Term *symbol(const Producer *From = nullptr, Term::Kind Is = Term::Symbol);
  const Term *sum(const Term *Base, int64_t Addend);
  const Term *event(const Visit *Setter, const Term *Value, bool IsBinding);
  Term *aggregate(const Term *Rest);
  /// Terms born after this moment depend on symbols that are not made yet.
  uint32_t now() const { return Count; }

  Choices of(const Term *What, const Trail *From = nullptr) {
    return From ? copy(Choices(Choice{Always, What, From})) : Choices(What->Alone);
  }
  Choices unknown() { return of(symbol()); }
  Choices boolean(Condition IsTrue, const Trail *From = nullptr);
  const Trail *trail(Trail Step);
  /// The value with one more step on its trail.
  Choices traced(Choices Value, const Trail &Step);
  /// The alternatives that can hold on a path.
  Choices restrict(Choices Value, Condition Path);

  /// One unknown answer for the tests of a value's alternatives, of which only one applies to a
  /// run. An answer for each doubles the diagram each time. Unset while that can be afforded.
  /// The answer is the same whenever these very values are compared in this way.
  std::optional<Condition> sharedTest(size_t OpenTests, clang::BinaryOperatorKind Opcode,
                                      Choices Left, Choices Right);
  /// The unknowns that the subject of a question stands for, if it is that of a shared test.
  static llvm::SmallVector<const Term *, 4> unknownsSharing(const Term *Subject);
  Condition isTrue(const Term *What);
  Condition isTrue(Choices Value);
  /// Written is where the constant stands, should the test later tell an unknown's value.
  Condition equal(const Term *A, const Term *B, const Trail *Written = nullptr);
  Condition less(const Term *A, const Term *B);
  /// The constants that tests on the path leave for an unknown; none if others remain possible.
  llvm::SmallVector<Choice, 2> narrow(const Term *Unknown, Condition Path);

  /// What each Decision::Test stands for, except those that are just fresh().
  struct Question {
    const Term *Unknown = nullptr;
    int64_t AtLeast = 0;
  };
  const llvm::DenseMap<Condition, Question> &questions() const { return Questions; }

  /// The unknowns that have been compared with a number, in no order.
  auto compared() const { return llvm::make_first_range(Partitions); }

  /// Integer arithmetic on any terms. The caller wraps the result to its type.
  const Term *calculate(clang::BinaryOperatorKind Opcode, const Term *A, const Term *B);

  llvm::BumpPtrAllocator &arena() { return Arena; }
  template <class T> llvm::ArrayRef<T> copy(llvm::ArrayRef<T> Items) { return Items.copy(Arena); }

private:
  /// The numbers from Lowest up to the next range's, and the condition that an unknown is one.
  struct Range {
    int64_t Lowest;
    Condition When;
    const Trail *Written;
  };
  using Partition = llvm::SmallVector<Range, 3>;

  /// Tells terms apart by what they are made of.
  struct ByParts : llvm::DenseMapInfo<const Term *> {
    static unsigned getHashValue(const Term *Of);
    static bool isEqual(const Term *A, const Term *B);
  };

  const Term *intern(Term::Kind Is, int64_t Number, const Term *Left = nullptr,
                     const Term *Right = nullptr, const void *Entity = nullptr);
  size_t splitAt(const Term *Unknown, Partition &Ranges, int64_t Lowest);
  Condition isBelow(const Term *Unknown, int64_t Bound);

  llvm::BumpPtrAllocator Arena;
  uint32_t Count = 0;
  llvm::DenseSet<const Term *, ByParts> Interned;
  llvm::DenseMap<const Term *, Partition> Partitions;
  llvm::DenseMap<Condition, Question> Questions;
};

/// Unset where C leaves the result undefined, and for operators that are no arithmetic.
std::optional<int64_t> foldOperation(clang::BinaryOperatorKind Opcode, int64_t A, int64_t B);

} // namespace opengl_tidy

#endif
