/// Geometry flattened by the modelview matrix while lighting or a clip plane is on.
///
/// ## What it finds
///
/// A draw while the modelview matrix holds a scale by 0, or a constant matrix without an inverse,
/// and lighting or a clip plane is enabled. A flat shadow drawn with lighting off is not reported.
///
/// ## Why it matters
///
/// Normals and clip planes are transformed by the inverse of the modelview matrix, and a matrix
/// that flattens has none. Lighting and clipping are then undefined: the shape may be black.
///
/// ## Example
///
/// ```c
/// void draw_flat(void) {
///   glEnable(GL_LIGHTING);
///   glEnable(GL_LIGHT0);
///   glMatrixMode(GL_MODELVIEW);
///   glScalef(1.0f, 1.0f, 0.0f);
///   glNormal3f(0.6f, 0.0f, 0.8f);
///   glRotatef(40.0f, 0.0f, 1.0f, 0.0f);
///   glRectf(-0.5f, -0.5f, 0.5f, 0.5f);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void draw_flat(void) {
///   glEnable(GL_LIGHTING);
///   glEnable(GL_LIGHT0);
///   glMatrixMode(GL_PROJECTION);
///   glScalef(1.0f, 1.0f, 0.0f);
///   glMatrixMode(GL_MODELVIEW);
///   glNormal3f(0.6f, 0.0f, 0.8f);
///   glRotatef(40.0f, 0.0f, 1.0f, 0.0f);
///   glRectf(-0.5f, -0.5f, 0.5f, 0.5f);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The draw must be in view, and so must the call that enables lighting. A shadow matrix that is
/// computed at run time is not recognised.

#include "Analysis/FixedFunction/Matrices.h"
#include "Analysis/Frames/Steps.h"
#include "Check/GlCheck.h"
#include <cmath>

namespace opengl_tidy {
namespace {

constexpr uint32_t EyeSpaceSwitches[] = {gl::Lighting,   gl::ClipPlane0, gl::ClipPlane1,
                                         gl::ClipPlane2, gl::ClipPlane3, gl::ClipPlane4,
                                         gl::ClipPlane5};

/// By elimination. False if an element is unknown.
bool isSingularMatrix(const GlCall &Call) {
  constexpr int Side = 4;
  std::array<std::array<double, Side>, Side> Rows{};
  for (int Index = 0; Index < Side * Side; ++Index) {
    const std::optional<double> Element =
        Call.element(Call.command().Parameters[0].Role, Index).real();
    if (!Element)
      return false;
    Rows[Index / Side][Index % Side] = *Element;
  }
  // A matrix of nothing but zeros has not been filled yet.
  if (Rows == decltype(Rows){})
    return false;
  for (int Column = 0; Column < Side; ++Column) {
    std::swap(Rows[Column],
              *std::max_element(Rows.begin() + Column, Rows.end(), [&](auto &A, auto &B) {
                return std::abs(A[Column]) < std::abs(B[Column]);
              }));
    if (std::abs(Rows[Column][Column]) < 1e-12)
      return true;
    for (int Row = Column + 1; Row < Side; ++Row)
      for (int Each = Side - 1; Each >= Column; --Each)
        Rows[Row][Each] -= Rows[Column][Each] * Rows[Row][Column] / Rows[Column][Column];
  }
  return false;
}

class SingularModelview : public GlCheck {
  void checkFile() override {
    for (const CallSite &Site : model().calls())
      if (flattens(Site))
        Flatteners.insert(&Site);
    if (Flatteners.empty())
      return;
    for (const CallSite &Site : model().calls())
      if (Site.is(gl::Cmd::Enable) || Site.is(gl::Cmd::Disable))
        for (const GlCall &Call : model().instances(Site))
          (Site.is(gl::Cmd::Enable) ? EnabledBy : DisabledBy)
              .try_emplace(Call.argument(0U).constant().value_or(0) & UINT16_MAX, &Site);
    for (const Timeline &Run : model().timelines())
      checkRun(Run);
  }

  bool flattens(const CallSite &Site) {
    const llvm::StringRef Name = Site.command().Name;
    return (Name.starts_with("glScale") || Name.starts_with("glMultMatrix") ||
            Name.starts_with("glLoadMatrix") || Name.contains("TransposeMatrix")) &&
           hasInstance(model(), Site, [&](const GlCall &Call) { return flattens(Call); });
  }

  bool flattens(const GlCall &Call) {
    if (Call.site().argumentCount() == 1)
      return isSingularMatrix(Call);
    unsigned Zeros = 0;
    for (unsigned Index = 0; Index < Call.site().argumentCount(); ++Index)
      Zeros += Call.argument(Index).real() == 0.0 && !startsAtZero(Call, Index) ? 1 : 0;
    // Nothing is left to see of a shape that is scaled to a point.
    return Zeros == 1 || Zeros == 2;
  }

  /// Whether the factor is a variable that grows from 0.
  bool startsAtZero(const GlCall &Call, unsigned Index) {
    const Value Factor = Call.argument(Index);
    const bool IsVariable = Factor.operation() || passedThrough(Factor, Trail::Stored);
    return IsVariable && hasInstance(model(), Call.site(), [&](const GlCall &Other) {
             return Other.argument(Index).real() != 0.0;
           });
  }

  void checkRun(const Timeline &Run) {
    MatrixModeTracker Modes;
    MatrixProperty IsFlat(model().paths());
    const Event *Flattener = nullptr;
    bool RanUnknownCode = false;
    for (const Event &Each : Run.Events) {
      const MatrixStep Step = matrixStepOf(Each);
      const uint32_t Mode = Modes.advance(Each, Step);
      RanUnknownCode |= Step == MatrixStep::Unknown;
      if (Step != MatrixStep::None && (Mode == 0 || Mode == gl::Modelview)) {
        IsFlat.follow(Step, Each.when());
        if (Step == MatrixStep::LoadIdentity || Step == MatrixStep::Load)
          IsFlat.set(Each.when(), false);
        if (Flatteners.contains(Each.site()) && flattens(Each.call())) {
          IsFlat.set(Each.when(), true);
          Flattener = &Each;
        }
      }
      const bool Draws =
          (isDraw(Each) && !Each.is(gl::Cmd::DrawPixels) && !Each.is(gl::Cmd::Bitmap)) ||
          Each.does(gl::Action::CallList);
      if (Draws && Flattener && model().paths().overlap(IsFlat.holds(), Each.when()))
        checkDraw(Each, Each.state().under(IsFlat.holds()), *Flattener, RanUnknownCode);
    }
  }

  void checkDraw(const Event &Draw, const State &Now, const Event &Flattener, bool RanUnknownCode) {
    for (const uint32_t Switch : EyeSpaceSwitches)
      for (const Fact &Each : Now.enabled(Switch).alternatives()) {
        const CallSite *Enabler = Each.is(1) && Each.setter() ? &Each.setter()->site() : nullptr;
        // What the file enables and never disables is on in its callbacks.
        if (!Each.isKnown() && !RanUnknownCode && !DisabledBy.contains(Switch) &&
            !DisabledBy.contains(0))
          Enabler = EnabledBy.lookup(Switch);
        if (!Enabler)
          continue;
        report(*Flattener.site(), "this flattens the modelview matrix while %0 is on, so %1 "
                                  "undefined; flatten with the projection matrix, or disable %0")
                .note(*Enabler, "it is enabled here")
                .note(Draw.expr()->getBeginLoc(), "the geometry is drawn here")
            << (Switch == gl::Lighting ? "lighting" : "a clip plane")
            << (Switch == gl::Lighting ? "the normals and shading are" : "what is clipped is");
        return;
      }
  }

  llvm::DenseSet<const CallSite *> Flatteners;
  /// By capability; 0 stands for an unknown one.
  llvm::DenseMap<uint32_t, const CallSite *> EnabledBy, DisabledBy;
};

} // namespace

OPENGL_DEFINE_CHECK(SingularModelview)

} // namespace opengl_tidy
