// The functions that the file runs on threads of their own.

#ifndef OPENGL_TIDY_ANALYSIS_CONTEXTS_THREADS_H
#define OPENGL_TIDY_ANALYSIS_CONTEXTS_THREADS_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

/// Each with the call that starts it.
llvm::DenseMap<const Function *, const clang::Expr *> threadEntries(CallGraph &Graph);

} // namespace opengl_tidy

#endif
