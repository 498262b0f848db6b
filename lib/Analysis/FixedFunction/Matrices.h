// Follows the matrix stacks of fixed function along a timeline.

#ifndef OPENGL_TIDY_ANALYSIS_FIXEDFUNCTION_MATRICES_H
#define OPENGL_TIDY_ANALYSIS_FIXEDFUNCTION_MATRICES_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

enum class MatrixStep : uint8_t {
  None,
  Unknown, ///< Code out of view, which may do anything to any stack.
  Push,
  Pop,
  LoadIdentity,
  Load,
  // The rest multiply.
  Translate,
  Rotate,
  Scale,
  LookAt,
  Multiply,
  Project,
};

MatrixStep matrixStepOf(const Event &At);
inline bool multiplies(MatrixStep Step) { return Step >= MatrixStep::Translate; }

/// The matrix mode, for events that are given in order.
class MatrixModeTracker {
public:
  /// Returns the mode at the event, or 0 if it is unknown.
  uint32_t advance(const Event &At, MatrixStep Step);

private:
  uint32_t Mode = 0;
};

/// The paths on which the top matrix of one stack has some property.
class MatrixProperty {
public:
  explicit MatrixProperty(Conditions &Paths, Condition AtFirst = Never)
      : Paths(Paths), Levels{AtFirst} {}

  Condition holds() const { return Levels.front(); }
  void set(Condition When, bool Holds);
  /// Pushes, pops, or forgets everything; other steps change nothing.
  void follow(MatrixStep Step, Condition When);

private:
  Condition choose(Condition When, Condition Then, Condition Else);

  Conditions &Paths;
  /// From the top down. The property is not known to hold further down.
  llvm::SmallVector<Condition, 4> Levels;
};

} // namespace opengl_tidy

#endif
