// The calls of OpenGL, GLU, glm and Qt that make a projection.

#include "Analysis/FixedFunction/Projections.h"
#include "Analysis/Source.h"
#include "Analysis/Suspects.h"

using namespace clang;

namespace opengl_tidy {

static std::optional<ProjectionForm> formOf(const Event &At) {
  if (const CallSite *Site = At.site()) {
    const StringRef Name = Site->command().Name;
    if (Name.starts_with("glFrustum"))
      return ProjectionForm::Frustum;
    return Name.starts_with("glOrtho") ? std::optional(ProjectionForm::Ortho) : std::nullopt;
  }
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(At.callee());
  const bool IsLibrary = At.kind() == Visit::Library || At.kind() == Visit::Unknown;
  return Callee && IsLibrary ? projectionFunction(*Callee) : std::nullopt;
}

std::optional<ProjectionCall> projectionMadeBy(const Event &At) {
  const std::optional<ProjectionForm> Form = formOf(At);
  const auto *Call = dyn_cast_or_null<CallExpr>(At.expr());
  if (!Form || !Call)
    return std::nullopt;
  const auto Bound = [&](unsigned Index) {
    if (Index >= At.argumentCount())
      return ProjectionBound();
    const Expr &Written = At.site() ? At.site()->argument(Index) : *Call->getArg(Index);
    const Value Given = At.argument(Index);
    return ProjectionBound{Written.isGLValue() && !At.site() ? Given.element() : Given, &Written};
  };
  const StringRef Name = At.site() ? At.site()->command().Name : nameOf(At.callee());
  ProjectionCall Made{Call, Name, Form != ProjectionForm::Ortho, {}, {}, {}, {}, {}, {}, {}};
  unsigned Near = 4;
  if (Form == ProjectionForm::Frustum || Form == ProjectionForm::Ortho) {
    Made.Left = Bound(0);
    Made.Right = Bound(1);
    Made.Bottom = Bound(2);
    Made.Top = Bound(3);
  } else if (Form == ProjectionForm::PerspectiveOfSize) {
    Near = 3;
  } else {
    Made.Aspect = Bound(1);
    Near = 2;
  }
  Made.Near = Bound(Near);
  Made.Far = Bound(Near + 1);
  return Made;
}

std::vector<ProjectionCall> projectionCalls(Model &File) {
  std::vector<ProjectionCall> Calls;
  for (const Timeline &Run : File.timelines())
    for (const Event &Each : Run.Events)
      if (std::optional<ProjectionCall> Made = projectionMadeBy(Each))
        Calls.push_back(*Made);
  return Calls;
}

SmallVector<Value, 1> knownValues(Model &File, const ProjectionBound &Bound) {
  SmallVector<Value, 1> Known;
  for (const Value &Each : Bound.Given.alternatives())
    if (Each.real())
      Known.push_back(Each);
  if (const Value Sole = soleStoredValue(File, Bound.Given); Sole.exists())
    Known.push_back(Sole);
  return Known;
}

} // namespace opengl_tidy
