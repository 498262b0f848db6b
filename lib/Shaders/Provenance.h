// Follows a name or a location back through the fields and globals that it was read from.

#ifndef OPENGL_TIDY_SHADERS_PROVENANCE_H
#define OPENGL_TIDY_SHADERS_PROVENANCE_H

#include "Analysis/Flow.h"

namespace opengl_tidy {

/// Unlike Objects, this tells `blur.program` from `sky.program` even if a helper that may be given
/// either of them is analysed on its own, and it follows any value. It knows no order or paths.
class Provenance {
public:
  using Terms = llvm::SmallSetVector<const Term *, 2>;

  explicit Provenance(Flow &Analysed);

  /// What may have been stored where the value was read; the value itself if that is not known.
  Terms of(const Term *What);
  /// 0 is left out, as it stands for failure.
  Terms of(Choices Value);
  /// Whether the result of a call is compared with a number anywhere.
  bool isTested(const Term *Result);

private:
  struct Path {
    /// Fields, globals and indices, innermost first.
    llvm::SmallVector<const Term *, 4> Selectors;
    /// The variable or the `new` object that they start from. Null if it may be any.
    const Term *Base = nullptr;
    /// The innermost unknown pointer, and how many selectors come after it.
    const Term *Pointer = nullptr;
    size_t AfterPointer = 0;
    /// The value came out of a call.
    bool IsProduced = false;
  };
  enum class Fit : uint8_t { None, Possible, Sure };

  void noteOwner(const Visit &At, const Visit *Constructor);
  const Term *plainPointer(const Term *Pointer) const;
  Path pathOf(const Term *What) const;
  bool isInView(const Path &Read) const;
  static Fit fit(const Path &Read, size_t From, const Path &Written, size_t To);
  void collect(const Path &Read, Terms &Sure, Terms &Possible);
  Terms storedAt(const Term *What);

  Flow &Analysed;
  /// The `this` of functions that are analysed on their own.
  llvm::DenseSet<const Term *> AnyObjects;
  /// What each smart pointer points to, by the call that made or last changed it.
  llvm::DenseMap<const Visit *, const Term *> Owned;
  llvm::DenseMap<const Term *, Terms> Known;
  std::optional<llvm::DenseSet<const Term *>> Tested;
};

/// The call that an unknown, or the object or memory that it is part of, came out of.
const Producer *producerOfWhole(const Term *What);

/// Whether the visit belongs to the analysis of a helper on its own, with unknown arguments,
/// although callers of it are in view.
bool isInBareHelper(const Visit &At);

} // namespace opengl_tidy

#endif
