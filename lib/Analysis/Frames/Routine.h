// The calls that a function or a loop makes as a matter of routine.
//
// This goes by the text, as the flow of values cannot tell how often a test succeeds. Branches,
// initializers of statics and loops that drain a queue are not routine. Neither is what follows an
// early exit, unless the exit only skips drawing.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_ROUTINE_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_ROUTINE_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

using CallSet = llvm::SetVector<const clang::Expr *>;

class Routine {
public:
  explicit Routine(CallGraph &Graph);

  /// An early exit from a whole frame skips the frame, so what follows is still routine.
  CallSet callsOf(const Function &F, bool IsWholeFrame) const;
  CallSet callsOfFrameLoop(const clang::Stmt &Loop, const Function &In) const;

  /// The function in view that a call or a construction runs, if there is just one.
  const Function *calleeOf(const clang::Stmt &Call) const;
  /// Callees must be noted before their callers are asked about.
  void noteSwaps(const Function &F) { Swappers.insert(&F); }
  bool swaps(const clang::CallExpr &Call) const;
  /// Whether any part of the statement draws, clears or swaps.
  bool draws(const clang::Stmt *S) const;

private:
  class Walk;

  CallGraph &Graph;
  llvm::DenseSet<const Function *> Swappers;
  llvm::DenseSet<const Function *> Drawers;
};

/// False for `do { } while (0)` and for what is no loop at all.
bool isRealLoop(const clang::Stmt &S, const clang::ASTContext &Context);

/// The method that a virtual call names, if any of its overriders may be what usually runs.
const clang::CXXMethodDecl *virtualCalleeOf(const clang::Expr &E);

/// The functions and lambdas that an expression gives as a callback.
llvm::SmallSetVector<const Function *, 2> functionsNamedIn(const clang::Expr &E,
                                                           const CallGraph &Graph);

} // namespace opengl_tidy

#endif
