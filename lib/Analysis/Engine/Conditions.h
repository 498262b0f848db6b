// Boolean conditions on paths, as binary decision diagrams.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_CONDITIONS_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_CONDITIONS_H

#include <cstddef>
#include <cstdint>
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
  Condition fresh();
  Condition both(Condition A, Condition B);
  Condition either(Condition A, Condition B) { return negate(both(negate(A), negate(B))); }
  /// Much cheaper than both(), as it builds nothing and stops at the first common path.
  bool overlap(Condition A, Condition B);
  bool implies(Condition A, Condition B) { return !overlap(A, negate(B)); }

  /// The newest unknown that a condition depends on, and what is left of it either way.
  struct Decision {
    Condition Test;
    Condition IfFalse;
    Condition IfTrue;
  };
  Decision decisionOf(Condition C) const;

  /// A small condition that agrees with C wherever Given holds.
  Condition simplify(Condition C, Condition Given);
  /// Whether a value that depends on it is better forgotten. The limit falls as work is spent.
  bool isCostly(Condition C, size_t Allowance) const {
    return Nodes[C / 2].Weight > (2 * Allowance) + (isThrifty() ? ThriftyWeight : GenerousWeight);
  }

  /// Whether so much work is spent that detail is better given up.
  bool isThrifty() const { return Spent >= ThriftyAfter; }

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
  /// The result of an operation, until another one takes its place.
  struct Memo {
    enum Operation : uint32_t { None, Both, Overlap, Simplify };
    Operation Of;
    Condition A;
    Condition B;
    Condition Result;

    bool is(Operation Wanted, Condition First, Condition Second) const {
      return A == First && B == Second && Of == Wanted;
    }
  };

  Condition make(uint32_t Variable, Condition IfFalse, Condition IfTrue);
  Condition &slotOf(uint32_t Variable, Condition IfFalse, Condition IfTrue);
  Memo &memoOf(Memo::Operation Of, Condition A, Condition B);
  void grow();
  /// What is left of C once the variable is decided. C depends on no newer one.
  Condition arm(Condition C, uint32_t Variable, bool Taken) const;

  std::vector<Node> Nodes{{0, Never, Never, 0}};
  /// The condition of each variable alone.
  std::vector<Condition> Variables{Never};
  /// Hash tables, whose sizes are powers of two. Never marks a free slot.
  std::vector<Condition> Slots = std::vector<Condition>(1024);
  std::vector<Memo> Memos = std::vector<Memo>(1024);
  size_t Spent = 0;
  size_t Budget = SIZE_MAX;
};

} // namespace opengl_tidy

#endif
