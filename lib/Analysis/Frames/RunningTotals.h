// Variables that grow from frame to frame, such as the angle of an animation.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_RUNNINGTOTALS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_RUNNINGTOTALS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

class RunningTotals {
public:
  /// Whether the argument is a variable that frames add to, and that none of them starts again.
  bool contains(Model &File, const clang::Expr &Argument);

private:
  llvm::DenseMap<const clang::ValueDecl *, bool> Totals;
};

} // namespace opengl_tidy

#endif
