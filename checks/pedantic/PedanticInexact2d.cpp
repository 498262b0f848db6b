/// Coordinates that lie exactly between two pixels in a 2D projection.
///
/// ## What it finds
///
/// Under an orthographic projection with one unit for each pixel and no fractional offset:
///
/// - Points and lines on whole coordinates.
/// - Polygons, rectangles and `glDrawPixels` images on half coordinates.
///
/// ## Why it matters
///
/// Whole coordinates are the corners of pixels, and halves are their centres. A line along a
/// pixel's edge, or a polygon's edge through its centre, may fall to either side. Drivers differ,
/// so outlines are off by one or lack a corner. A translation by 0.375 makes whole coordinates
/// right for all.
///
/// ## Example
///
/// ```c
/// void underline(int width, int height) {
///   glViewport(0, 0, width, height);
///   glMatrixMode(GL_PROJECTION);
///   glLoadIdentity();
///   glOrtho(0, width, 0, height, -1, 1);
///   glMatrixMode(GL_MODELVIEW);
///   glLoadIdentity();
///   glBegin(GL_LINES);
///   glVertex2i(10, 20);
///   glVertex2i(90, 20);
///   glEnd();
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void underline(int width, int height) {
///   glViewport(0, 0, width, height);
///   glMatrixMode(GL_PROJECTION);
///   glLoadIdentity();
///   glOrtho(0, width, 0, height, -1, 1);
///   glMatrixMode(GL_MODELVIEW);
///   glLoadIdentity();
///   glTranslatef(0.375f, 0.375f, 0.0f);
///   glBegin(GL_LINES);
///   glVertex2i(10, 20);
///   glVertex2i(90, 20);
///   glEnd();
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Only immediate mode is checked. Both matrices must be set in view, or else be the only ones of a
/// program that is all in one file. Lines are not reported in a file that sets their width.

#include "Analysis/FixedFunction/Matrices.h"
#include "Analysis/FixedFunction/Projections.h"
#include "Check/GlCheck.h"
#include <cmath>

namespace opengl_tidy {
namespace {

bool isWholeNumber(const Value &Given, const clang::Expr &Written) {
  return Given.real() ? Given.integer().has_value()
                      : Written.IgnoreParenCasts()->getType()->isIntegerType();
}

/// Of an event's argument, or of an element of its array.
enum class Fraction : uint8_t { Whole, Half, Other };

Fraction fractionOf(const Event &At, unsigned Index) {
  const gl::Type &First = At.site()->command().Parameters[0].Of;
  if (First.Base == gl::Scalar::Integer)
    return Fraction::Whole;
  const Value Given = First.Pointers != 0 ? At.argument(0).element(Index) : At.argument(Index);
  if (First.Pointers == 0 ? isWholeNumber(Given, At.site()->argument(Index))
                          : Given.integer().has_value())
    return Fraction::Whole;
  const auto IsHalf = [](const Value &Each) {
    return std::abs(std::fmod(Each.real().value_or(0), 1)) == 0.5;
  };
  const std::optional<Value::Operation> Sum = Given.operation();
  const bool AddsHalf = Sum && Sum->Expr->isAdditiveOp() && IsHalf(Sum->Right) &&
                        isWholeNumber(Sum->Left, *Sum->Expr->getLHS());
  return IsHalf(Given) || AddsHalf ? Fraction::Half : Fraction::Other;
}

/// Whether the bounds are 0 and what may be the size of the viewport.
bool spansPixels(const ProjectionBound &From, const ProjectionBound &To, const Value &Pixels) {
  constexpr int64_t SmallestWindow = 64;
  const ProjectionBound &Size = From.Given.real() == 0.0 ? To : From;
  if ((From.Given.real() != 0.0 && To.Given.real() != 0.0) ||
      !isWholeNumber(Size.Given, *Size.Written))
    return false;
  if (Pixels.exists() && (Pixels.integer() || Size.Given.integer()))
    return Pixels.integer() == Size.Given.integer();
  return Size.Given.integer() ? Size.Given.integer() >= SmallestWindow : !Size.Given.operation();
}

bool isPixelProjection(const Event &At) {
  const std::optional<ProjectionCall> Made = projectionMadeBy(At);
  if (!Made || Made->IsPerspective)
    return false;
  const std::optional<GlCall> Viewport =
      At.state().get(Cell::Setting, {gl::Cmd::Viewport}).setter();
  return spansPixels(Made->Left, Made->Right, Viewport ? Viewport->argument("width") : Value()) &&
         spansPixels(Made->Bottom, Made->Top, Viewport ? Viewport->argument("height") : Value());
}

bool keepsPixelGrid(const Event &At, MatrixStep Step) {
  if (Step == MatrixStep::Translate)
    return fractionOf(At, 0) == Fraction::Whole && fractionOf(At, 1) == Fraction::Whole;
  return Step == MatrixStep::Project ? isPixelProjection(At)
                                     : !multiplies(Step) && Step != MatrixStep::Load;
}

class PedanticInexact2d : public GlCheck {
  void checkFile() override {
    bool DrawsByHand = false;
    for (const CallSite &Site : model().calls()) {
      const llvm::StringRef Name = Site.command().Name;
      DrawsByHand |=
          Site.is(gl::Cmd::Begin) || Site.is(gl::Cmd::DrawPixels) || Name.starts_with("glRect");
      if (Site.is(gl::Cmd::LineWidth) || Site.is(gl::Cmd::PointSize))
        for (const GlCall &Call : model().instances(Site))
          SetsWidth |= Call.argument(0U).integer().value_or(0) % 2 == 0;
    }
    if (!DrawsByHand)
      return;
    bool HasPixelProjection = false;
    bool AlwaysKeepsGrid = true;
    for (const Timeline &Run : model().timelines())
      for (const Event &Each : Run.Events) {
        const MatrixStep Step = matrixStepOf(Each);
        const bool Keeps = keepsPixelGrid(Each, Step);
        HasPixelProjection |= Step == MatrixStep::Project && Keeps;
        AlwaysKeepsGrid &= Keeps;
      }
    if (!HasPixelProjection)
      return;
    const bool IsAlwaysExact = AlwaysKeepsGrid && isWholeProgram(model());
    for (const Timeline &Run : model().timelines())
      checkRun(Run, IsAlwaysExact);
  }

  void checkRun(const Timeline &Run, bool IsAlwaysExact) {
    Conditions &Paths = model().paths();
    MatrixModeTracker Modes;
    MatrixProperty Projection(Paths);
    MatrixProperty Modelview(Paths, Run.Root->Decl && Run.Root->Decl->isMain() ? Always : Never);
    Begin = RasterPosition = nullptr;
    for (const Event &Each : Run.Events) {
      const MatrixStep Step = matrixStepOf(Each);
      const uint32_t Mode = Modes.advance(Each, Step);
      const bool Keeps = keepsPixelGrid(Each, Step);
      if (Step == MatrixStep::Unknown || Mode == gl::Projection)
        Projection.follow(Step, Each.when());
      if (Mode == 0 || Mode == gl::Modelview)
        Modelview.follow(Step, Each.when());
      if (Step == MatrixStep::Project)
        Projection.set(Each.when(), Keeps);
      else if (Step == MatrixStep::LoadIdentity || !Keeps)
        (Mode == gl::Projection ? Projection : Modelview)
            .set(Each.when(), Keeps && Mode != gl::Projection);
      if (Each.site() &&
          (IsAlwaysExact ||
           Paths.implies(Each.when(), Paths.both(Projection.holds(), Modelview.holds()))))
        checkCall(Each);
    }
  }

  void checkCall(const Event &At) {
    const llvm::StringRef Name = At.site()->command().Name;
    const auto HasHalf = [](const Event &Each) {
      return fractionOf(Each, 0) == Fraction::Half || fractionOf(Each, 1) == Fraction::Half;
    };
    if (At.is(gl::Cmd::Begin) || At.is(gl::Cmd::End)) {
      Begin = At.is(gl::Cmd::Begin) && At.argument(0).integer() ? &At : nullptr;
    } else if (Name.starts_with("glRasterPos")) {
      RasterPosition = &At;
    } else if (At.is(gl::Cmd::DrawPixels) && RasterPosition && HasHalf(*RasterPosition)) {
      reportHalves(*RasterPosition, "image");
    } else if (Name.starts_with("glRect") && HasHalf(At)) {
      reportHalves(At, "rectangle");
    } else if (Begin && (Name.starts_with("glVertex2") || Name.starts_with("glVertex3"))) {
      const bool IsThin = Begin->argument(0).integer() <= gl::LineStrip;
      if (!IsThin && HasHalf(At))
        reportHalves(*Begin, "polygon");
      else if (IsThin && !SetsWidth && fractionOf(At, 0) == Fraction::Whole &&
               fractionOf(At, 1) == Fraction::Whole)
        report(Begin->expr()->getExprLoc(),
               "these %0 lie on the edges of pixels, so drivers differ in which pixels they fill; "
               "add 0.5 to the coordinates, or translate by 0.375")
                .note(At.expr()->getBeginLoc(), "this vertex has whole coordinates")
            << (Begin->argument(0).is(gl::Points) ? "points" : "lines");
    }
  }

  void reportHalves(const Event &At, llvm::StringRef Shape) {
    report(At.expr()->getExprLoc(),
           "the edge of this %0 runs through the centres of pixels, so drivers "
           "differ in which pixels they fill; use whole coordinates")
        << Shape;
  }

  /// Lines and points of an even width are right on whole coordinates.
  bool SetsWidth = false;
  const Event *Begin = nullptr;
  const Event *RasterPosition = nullptr;
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticInexact2d)

} // namespace opengl_tidy
