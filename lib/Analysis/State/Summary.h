// What a function does to GL state, for calls that are not followed into its body.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_SUMMARY_H
#define OPENGL_TIDY_ANALYSIS_STATE_SUMMARY_H

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/State/Cell.h"

namespace opengl_tidy {

/// Refers to nothing in the syntax tree, so it can pass to other files.
struct Summary {
  /// The gl::Bindings that it may use, and the cells that it may change.
  uint16_t Uses = 0;
  CellSet Changes = 0;

  static Summary of(const CallSite &Site);
  static Summary anything() { return {gl::UsesAllBindings, ChangeableCells}; }

  Summary &operator|=(const Summary &Other) {
    Uses |= Other.Uses;
    Changes |= Other.Changes;
    return *this;
  }
};

/// The cells of an object of this kind that can change.
CellSet cellsOf(gl::ObjectKind Kind);

/// The GL calls of each function and of all that it calls, recursion included. Code that is out of
/// view is left to Function::ReachesUnknown.
class Summaries {
public:
  explicit Summaries(const CallGraph &Graph);

  Summary of(const Function &F) const { return Known.lookup(&F); }
  /// All functions whose address is taken. Those that leave the file may use any binding.
  Summary callbacks() const { return Callbacks; }

private:
  llvm::DenseMap<const Function *, Summary> Known;
  Summary Callbacks;
};

} // namespace opengl_tidy

#endif
