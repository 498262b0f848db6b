// What happens to each name that a timeline makes.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_LIVES_H
#define OPENGL_TIDY_ANALYSIS_NAMES_LIVES_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

struct Life {
  const Event *Birth;
  gl::ObjectKind Kind;
  /// The paths on which it is deleted, and those on which code that is not followed gets it.
  Condition Deleted = Never;
  Condition HandedOut = Never;
  llvm::SmallVector<const Event *, 1> Deletions = {};
  /// The kind of the object that it is attached to, if any.
  gl::ObjectKind Parent = gl::ObjectKind::None;
  /// Whether OpenGL may still use it with no need for its name: attached, or left bound.
  bool IsRetained = false;
  /// Whether a later deletion is of a name that the analysis lost track of.
  bool MayBeDeleted = false;
};

using Lives = llvm::MapVector<const Term *, Life>;

Lives livesIn(Model &File, const Timeline &Run);

/// The paths on which a value is the name, or is an aggregate with the name in it.
Condition whereHolds(Model &File, Choices Whole, const Term *Name);

} // namespace opengl_tidy

#endif
