// What each function, with its helpers, may do to the places that hold GL names.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_NAMEEFFECTS_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_NAMEEFFECTS_H

#include "Analysis/Ownership/NamePath.h"

namespace opengl_tidy {

struct NameEffect {
  enum Kind : uint8_t {
    Creates,
    Deletes,
    Empties,  ///< Resets a smart pointer or clears a container.
    HandsOut, ///< Gives it to code out of view, or stores it somewhere else.
  };
  Kind Does;
  NamePath Path;
  /// For Creates and Deletes.
  const CallSite *Site = nullptr;
  /// The statements that lead to the effect, innermost first, each with its function.
  llvm::SmallVector<std::pair<const clang::Stmt *, const Function *>, 2> Route = {};
};

/// Unlike Flow, this ignores conditions and indices, and so also sees through containers.
class NameEffects {
public:
  explicit NameEffects(CallGraph &Graph) : Graph(Graph) {}

  /// In the order of the text. A destructor's are those of its body alone.
  llvm::ArrayRef<NameEffect> of(const Function &F) { return summary(F).Effects; }
  /// Whether it is written as null, `{}`, `nullopt` or a default construction.
  static bool isEmptyValue(const clang::Expr &Value);

private:
  struct Summary {
    std::vector<NameEffect> Effects;
    NamePaths Results;
  };
  class Reader;

  const Summary &summary(const Function &F);

  CallGraph &Graph;
  llvm::DenseMap<const Function *, std::unique_ptr<Summary>> Summaries;
  unsigned Depth = 0;
};

} // namespace opengl_tidy

#endif
