// The calls of OpenGL, GLU, glm and Qt that make a projection.

#ifndef OPENGL_TIDY_ANALYSIS_FIXEDFUNCTION_PROJECTIONS_H
#define OPENGL_TIDY_ANALYSIS_FIXEDFUNCTION_PROJECTIONS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// An argument, which may have alternatives. Both are absent where the call has no such bound.
struct ProjectionBound {
  Value Given;
  const clang::Expr *Written = nullptr;
};

struct ProjectionCall {
  const clang::CallExpr *Call;
  llvm::StringRef Name;
  bool IsPerspective;
  ProjectionBound Left, Right, Bottom, Top, Near, Far, Aspect;
};

std::optional<ProjectionCall> projectionMadeBy(const Event &At);
/// One for each caller of a helper and pass of a loop.
std::vector<ProjectionCall> projectionCalls(Model &File);

/// The numbers that a bound may be. For a field or global of this file, the one that it always is.
llvm::SmallVector<Value, 1> knownValues(Model &File, const ProjectionBound &Bound);

} // namespace opengl_tidy

#endif
