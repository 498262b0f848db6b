// Follows the matrix stacks of fixed function along a timeline.

#include "Analysis/FixedFunction/Matrices.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct StepPrefix {
  llvm::StringLiteral Prefix;
  MatrixStep Step;
};

constexpr StepPrefix MatrixSteps[] = {
    {"glPushMatrix", MatrixStep::Push},
    {"glPopMatrix", MatrixStep::Pop},
    {"glLoadIdentity", MatrixStep::LoadIdentity},
    {"glLoadMatrix", MatrixStep::Load},
    {"glLoadTransposeMatrix", MatrixStep::Load},
    {"glTranslate", MatrixStep::Translate},
    {"glRotate", MatrixStep::Rotate},
    {"glScale", MatrixStep::Scale},
    {"glMultMatrix", MatrixStep::Multiply},
    {"glMultTransposeMatrix", MatrixStep::Multiply},
    {"glFrustum", MatrixStep::Project},
    {"glOrtho", MatrixStep::Project},
    {"gluPerspective", MatrixStep::Project},
    {"gluOrtho2D", MatrixStep::Project},
    {"gluPickMatrix", MatrixStep::Multiply},
    {"gluLookAt", MatrixStep::LookAt},
    // EXT_direct_state_access names the stack itself.
    {"glMatrixLoad", MatrixStep::Unknown},
    {"glMatrixPush", MatrixStep::Unknown},
    {"glMatrixPop", MatrixStep::Unknown},
};

/// OpenGL guarantees this depth for the modelview stack, and less for the others.
constexpr size_t MaxMatrixDepth = 32;

} // namespace

MatrixStep matrixStepOf(const Event &At) {
  if (!At.site() && At.kind() != Visit::Library && !At.isOpaque())
    return MatrixStep::None;
  const StringRef Name = At.site() ? At.site()->command().Name : nameOf(At.callee());
  if (At.site() || Name.starts_with("glu"))
    for (const StepPrefix &Row : MatrixSteps)
      if (Name.starts_with(Row.Prefix))
        return Row.Step;
  // Stroke fonts move the matrix on by each letter.
  if (Name.starts_with("glutStroke"))
    return MatrixStep::Multiply;
  return isForeign(At) ? MatrixStep::Unknown : MatrixStep::None;
}

static uint32_t modeOf(const Value &Given) {
  return Given.integer() > 0 && Given.integer() < UINT16_MAX ? *Given.constant() : 0;
}

uint32_t MatrixModeTracker::advance(const Event &At, MatrixStep Step) {
  if (At.is(gl::Cmd::MatrixMode))
    Mode = modeOf(At.argument(0));
  else if (Step == MatrixStep::Unknown)
    Mode = 0;
  if (Step == MatrixStep::None || Step == MatrixStep::Unknown)
    return Mode;
  // The state knows the paths, but forgets the mode at each of GLUT's shapes.
  const Fact Known = At.state().get(Cell::Setting, {gl::Cmd::MatrixMode});
  if (Known.isKnown())
    Mode = Known.isDefault() ? gl::Modelview : modeOf(Known.value());
  return Mode;
}

Condition MatrixProperty::choose(Condition When, Condition Then, Condition Else) {
  return Paths.either(Paths.both(When, Then), Paths.both(negate(When), Else));
}

void MatrixProperty::set(Condition When, bool Holds) {
  Levels.front() = choose(When, Holds ? Always : Never, Levels.front());
}

void MatrixProperty::follow(MatrixStep Step, Condition When) {
  if (Step == MatrixStep::Push) {
    if (Levels.size() < MaxMatrixDepth)
      Levels.push_back(Never);
    for (size_t Index = Levels.size() - 1; Index > 0; --Index)
      Levels[Index] = choose(When, Levels[Index - 1], Levels[Index]);
  } else if (Step == MatrixStep::Pop) {
    for (size_t Index = 0; Index < Levels.size(); ++Index)
      Levels[Index] =
          choose(When, Index + 1 < Levels.size() ? Levels[Index + 1] : Never, Levels[Index]);
  } else if (Step == MatrixStep::Unknown) {
    for (Condition &Each : Levels)
      Each = Paths.both(Each, negate(When));
  }
  while (Levels.size() > 1 && Levels.back() == Never)
    Levels.pop_back();
}

} // namespace opengl_tidy
