// What the interpreter saw, kept for the checks.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_RECORD_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_RECORD_H

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/Engine/Machine.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace opengl_tidy {

/// One arrival at a call: from one caller, in one pass of a loop.
struct Visit {
  const clang::Expr *Call;
  const Frame *In;
  llvm::ArrayRef<Choices> Arguments;
  Machine Before;
  /// By Domain::now.
  uint32_t Moment;
};

struct Record {
  llvm::DenseMap<const CallSite *, llvm::SmallVector<const Visit *, 1>> GlCalls;
  /// With the names that windowFunctionName gives.
  std::vector<std::pair<std::string, const Visit *>> WindowCalls;
  /// Constants, and copies of other variables, put into each field and global.
  llvm::DenseMap<const clang::Decl *, llvm::SmallVector<Choice, 2>> Stores;
  llvm::DenseSet<const Function *> Entered;
  /// Called without following the call, so still to be analysed on their own.
  llvm::SetVector<const Function *> NotFollowed;
  /// Calls that had a visit before this moment get no more.
  uint32_t SettledBefore = 0;

  bool isSettled(const CallSite &Site) const {
    const auto Found = GlCalls.find(&Site);
    return Found != GlCalls.end() && Found->second.front()->Moment < SettledBefore;
  }
};

} // namespace opengl_tidy

#endif
