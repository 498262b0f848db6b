// Boolean conditions on paths, as binary decision diagrams.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_CONDITIONS_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_CONDITIONS_H

#include "llvm/ADT/DenseMap.h"
#include <vector>

namespace opengl_tidy {

/// A formula over unknowns. Equal formulas have equal numbers.
using Condition = uint32_t;
inline constexpr Condition Never = 0;
inline constexpr Condition Always = 1;

inline Condition negate(Condition C) { return C ^ 1U; }

class Conditions {
public:
  /// A condition that is independent of all others.
  Condition fresh() { return make(++Variables, Never, Always); }
  Condition both(Condition A, Condition B);
  Condition either(Condition A, Condition B) { return negate(both(negate(A), negate(B))); }
  bool overlap(Condition A, Condition B) { return both(A, B) != Never; }
  bool implies(Condition A, Condition B) { return !overlap(A, negate(B)); }

  /// The newest unknown that a condition depends on, and what is left of it either way.
  struct Decision {
    Condition Test;
    Condition IfFalse;
    Condition IfTrue;
  };
  Decision decisionOf(Condition C);

  /// A small condition that agrees with C wherever Given holds.
  Condition simplify(Condition C, Condition Given);
  /// Whether a value that depends on it is better forgotten. The limit falls as work is spent.
  bool isCostly(Condition C, size_t Allowance) const {
    return Nodes[C / 2].Weight >
           (2 * Allowance) + (Spent < ThriftyAfter ? GenerousWeight : ThriftyWeight);
  }

  /// Diagrams can grow exponentially. Once this much work is spent, results are meaningless.
  void setBudget(size_t Operations) {
    Budget = Operations;
    Spent = 0;
  }
  bool isExhausted() const { return Budget == 0; }

private:
  static constexpr size_t ThriftyAfter = 20'000;
  static constexpr uint32_t GenerousWeight = 200;
  static constexpr uint32_t ThriftyWeight = 12;

  /// Newer variables are nearer the root, so adding a test to a path takes constant time. The
  /// lowest bit of a Condition negates the node, and IfFalse is never negated.
  struct Node {
    uint32_t Variable;
    Condition IfFalse;
    Condition IfTrue;
    /// The size of the diagram as a tree, up to a limit.
    uint32_t Weight;
  };
  Condition make(uint32_t Variable, Condition IfFalse, Condition IfTrue);

  std::vector<Node> Nodes{{0, Never, Never, 0}};
  llvm::DenseMap<std::tuple<uint32_t, Condition, Condition>, Condition> Unique;
  llvm::DenseMap<std::pair<Condition, Condition>, Condition> Conjunctions;
  llvm::DenseMap<std::pair<Condition, Condition>, Condition> Simplified;
  uint32_t Variables = 0;
  size_t Spent = 0;
  size_t Budget = SIZE_MAX;
};

} // namespace opengl_tidy

#endif
