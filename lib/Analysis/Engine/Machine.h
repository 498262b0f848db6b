// Everything that is known at one point of a program, on all the paths that lead there.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_MACHINE_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_MACHINE_H

#include "Analysis/Engine/Term.h"

namespace opengl_tidy {

/// Cheap to copy: all that it points to is immutable.
struct Machine {
  /// Never where the point cannot be reached.
  Condition Path = Never;
  /// Local variables and temporaries.
  Choices Stack;
  /// Globals, and what unknown pointers point to.
  Choices Heap;
  /// The state of the context and of its objects, laid out by State/Cell.h.
  Choices Gl;

  bool isReached() const { return Path != Never; }
};

/// One run of a function.
struct Frame {
  const Function *Runs;
  /// Null where the function is analysed on its own.
  const Frame *Caller;
  const clang::Expr *Call;
  unsigned Id;
  /// The object of a method, or the closure of a lambda.
  Choices This;
};

} // namespace opengl_tidy

#endif
