// What the analysis knows of a value, and where the value came from.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_TERM_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_TERM_H

#include "Analysis/Engine/Conditions.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/PointerUnion.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Allocator.h"

namespace clang {
class Expr;
class ValueDecl;
} // namespace clang

namespace opengl_tidy {

class CallSite;
struct Function;
struct Term;
struct Trail;
struct Visit;

/// One thing that a value may be, and the paths on which it is.
struct Choice {
  Condition When = Always;
  const Term *What = nullptr;
  const Trail *From = nullptr;
};

/// A value: alternatives whose conditions exclude each other. Immutable, and never empty.
using Choices = llvm::ArrayRef<Choice>;

/// One step on a value's way from where it was written.
struct Trail {
  enum Kind : uint8_t { Written, Computed, Stored, Passed, Returned };
  Kind How;
  const clang::Expr *Where;
  const Function *Owner;
  const Trail *Previous = nullptr;
  /// The first step, if the value was written or computed in view.
  const Trail *Origin = nullptr;
  /// The operands of Computed, where it has any.
  Choice Left = {}, Right = {};
};

/// The call that an unknown value came out of.
struct Producer {
  const clang::Expr *Call;
  const clang::ValueDecl *Callee;
  const CallSite *Site; ///< If it is a GL call.
  llvm::ArrayRef<Choices> Arguments;
  /// Which argument pointed to the value; none for the result.
  std::optional<unsigned> Output;
  const Visit *At; ///< If the call was recorded.
};

/// A persistent map from terms to values: copies share structure, so comparing two versions costs
/// only as much as they differ.
class TermMap {
public:
  bool empty() const { return Root.isNull(); }
  /// Empty if there is none.
  Choices find(const Term *Key) const;
  TermMap with(const Term *Key, Choices Value, llvm::BumpPtrAllocator &Arena) const;
  void forEach(llvm::function_ref<void(const Term *, Choices)> Visit) const;
  /// Visits each key whose entries differ, and perhaps a few more.
  static void forEachDifference(TermMap A, TermMap B, llvm::function_ref<void(const Term *)> Visit);

private:
  /// A trie on the bits of the key's number.
  struct Leaf {
    const Term *Key;
    Choices Value;
  };
  struct Branch {
    /// Maps, as Root is, but their type is not complete here.
    void *Sides[2];
  };
  const Leaf *leaf() const;
  const Branch *branch() const;
  static TermMap side(const Branch &Of, unsigned Which);
  TermMap with(const Leaf &Added, unsigned Depth, llvm::BumpPtrAllocator &Arena) const;

  llvm::PointerUnion<const Leaf *, const Branch *> Root;
};

enum class Region : uint8_t { Stack, Heap, Constants };

/// Terms other than symbols and aggregates are interned: the same term is the same value.
struct Term {
  enum Kind : uint8_t {
    Integer,   ///< Number
    Real,      ///< Number holds the bits of a double
    Text,      ///< Entity is a StringLiteral
    Callable,  ///< Entity is a FunctionDecl
    Command,   ///< Entity is a gl::Command
    Symbol,    ///< Unknown. Entity is its Producer, if any
    Unique,    ///< A symbol that is not 0 and differs from all others: a GL name, or `new`
    Part,      ///< The part Right of the unknown Left
    Operation, ///< Left and Right joined by the opcode Number
    Sum,       ///< Left + Number
    Key,       ///< Selects the variable, field or temporary Entity of the frame Number
    Variant,   ///< A Key for a member of a union
    Pointee,   ///< Selects what the unknown pointer Left points into
    Address,   ///< The part Right of the place Left; without them, the Region Number
    String,    ///< Number is a TextForm
    Event,     ///< In a cell of GL state: the Visit Entity has put Left there
    Aggregate, ///< Children, and for all other parts those of Left
  };

  Kind Is;
  /// For an aggregate: some key of Children may stand for the same part as another key.
  bool HasVagueKey = false;
  /// Holds an address, a GL name or a bind: something of which it matters where it goes.
  bool HoldsAddress = false;
  uint32_t Id = 0;
  /// The Id of the newest symbol that the term depends on.
  uint32_t Born = 0;
  /// For an aggregate, the length of the array if it is known.
  int64_t Number = 0;
  const Term *Left = nullptr;
  const Term *Right = nullptr;
  const void *Entity = nullptr;
  TermMap Children = {};
  /// The term as a value with no trail, which most values are.
  Choice Alone = {Always, this, nullptr};

  bool isNumber() const { return Is == Integer || Is == Real; }
  bool isZero() const { return isNumber() && Number == 0; }
  /// An unknown that may equal any other.
  bool isVague() const { return Is == Symbol || Is == Part || Is == Operation || Is == Sum; }
  /// As a selector: whether it surely differs from every other exact one.
  bool isExact() const { return Is == Integer || Is == Unique || Is == Key || Is == Pointee; }
  double real() const {
    return Is == Real ? llvm::bit_cast<double>(Number) : static_cast<double>(Number);
  }
  template <class T> const T *entity() const { return static_cast<const T *>(Entity); }
  const Producer *producer() const {
    return Is == Symbol || Is == Unique ? entity<Producer>() : nullptr;
  }
};

} // namespace opengl_tidy

#endif
