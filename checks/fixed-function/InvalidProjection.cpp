/// A projection whose planes or aspect ratio cannot give a right picture.
///
/// ## What it finds
///
/// In `glFrustum`, `glOrtho` and the projection functions of GLU, glm and `QMatrix4x4`:
///
/// - A near or far plane at or below 0 in a perspective projection.
/// - Two opposite planes that are equal.
/// - An aspect ratio that comes from dividing two integers.
///
/// A far plane nearer than the near one is reversed depth, and is not reported.
///
/// ## Why it matters
///
/// `glFrustum` fails and leaves the matrix as it was. The libraries raise no error: with a near
/// plane of 0 every fragment gets the same depth. Integer division makes 1 of 16:9, which stretches
/// the picture, and 0 of any upright window.
///
/// ## Example
///
/// ```c
/// void set_lens(void) {
///   glMatrixMode(GL_PROJECTION);
///   glLoadIdentity();
///   glFrustum(-0.1, 0.1, -0.1, 0.1, 0.0, 100.0);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void set_lens(void) {
///   glMatrixMode(GL_PROJECTION);
///   glLoadIdentity();
///   glFrustum(-0.1, 0.1, -0.1, 0.1, 0.1, 100.0);
/// }
/// ```
///
/// ## Fix
///
/// Suggested: a cast of the dividend to `float`. The planes have no fix.
///
/// ## Limits
///
/// Projections that a program computes itself are not recognised.

#include "Analysis/FixedFunction/Projections.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

bool isNamedLike(const clang::Expr &E, llvm::StringRef Word) {
  const auto *Call = llvm::dyn_cast<clang::CallExpr>(E.IgnoreParenCasts());
  const llvm::StringRef Name = nameOf(Call ? Call->getDirectCallee() : referencedDecl(E));
  return Name.contains_insensitive(Word) || Name.trim('_').equals_insensitive(Word.take_front());
}

bool dividesSides(const clang::BinaryOperator &Division, const clang::ASTContext &Context) {
  constexpr int64_t SmallestWindow = 200;
  const clang::Expr &Left = *Division.getLHS();
  const clang::Expr &Right = *Division.getRHS();
  const auto IsSide = [&](const clang::Expr &E) {
    return foldInteger(E, Context).value_or(0) >= SmallestWindow;
  };
  return (IsSide(Left) && IsSide(Right)) ||
         (isNamedLike(Left, "width") && isNamedLike(Right, "height")) ||
         (isNamedLike(Left, "height") && isNamedLike(Right, "width"));
}

class InvalidProjection : public GlCheck {
  void checkFile() override {
    for (const ProjectionCall &Made : projectionCalls(model())) {
      if (!Made.IsPerspective ||
          !(checkPlane(Made, Made.Near, "near") || checkPlane(Made, Made.Far, "far")))
        (void)(checkPair(Made, Made.Near, Made.Far, "near and far") ||
               checkPair(Made, Made.Left, Made.Right, "left and right") ||
               checkPair(Made, Made.Bottom, Made.Top, "bottom and top"));
      checkRatio(Made.Aspect.Given, /*IsAspect=*/true);
      for (const ProjectionBound *Side : {&Made.Left, &Made.Right, &Made.Bottom, &Made.Top})
        checkRatio(Side->Given, /*IsAspect=*/false);
    }
  }

  Finding &reportBound(const ProjectionBound &Bound, const Value &Wrong, llvm::StringRef Message) {
    Finding &Found = report(Bound.Written->getBeginLoc(), Message).about(*Bound.Written);
    return Wrong.origin() == Bound.Written->IgnoreParenCasts() ? Found : Found.explain(Wrong);
  }

  bool checkPlane(const ProjectionCall &Made, const ProjectionBound &Plane, llvm::StringRef Which) {
    for (const Value &Each : knownValues(model(), Plane)) {
      // Among several values, 0 stands for "not set".
      if (Each.real() > 0.0 || (Each.real() == 0.0 && !Each.isCertain() && !Plane.Given.variable()))
        continue;
      reportBound(Plane, Each,
                  "the %0 plane of a perspective projection is %1, so %2; make it a "
                  "distance above 0")
          << Which << (Each.real() == 0.0 ? "0" : "negative")
          << (Made.Name.starts_with("glFrustum") ? "the call fails with GL_INVALID_VALUE"
                                                 : "depth testing and clipping go wrong");
      return true;
    }
    return false;
  }

  bool checkPair(const ProjectionCall &Made, const ProjectionBound &First,
                 const ProjectionBound &Second, llvm::StringRef Which) {
    if (!First.Given.isSameAs(Second.Given) || isSizeNotYetSet(First, Second))
      return false;
    reportBound(Second, Second.Given,
                "the %0 planes of %1 are equal, so the view has no volume "
                "and the projection is lost; move them apart")
        << Which << Made.Name;
    return true;
  }

  /// A window's size is often 0 until the first event tells it.
  static bool isSizeNotYetSet(const ProjectionBound &First, const ProjectionBound &Second) {
    const auto IsWritten = [](const ProjectionBound &Each) {
      return Each.Given.origin() == Each.Written->IgnoreParenCasts() && !Each.Given.operation();
    };
    return First.Given.real() == 0.0 && !(IsWritten(First) && IsWritten(Second));
  }

  /// A side may be any quotient, such as half a width, so there only the names tell.
  void checkRatio(const Value &Given, bool IsAspect, unsigned Depth = 0) {
    constexpr unsigned MaxDepth = 4;
    for (const Value &Each : Given.alternatives()) {
      if (const clang::ValueDecl *Variable = Each.variable())
        for (const clang::Expr *Stored : model().graph().writesTo(*Variable).Assigned)
          checkDivision(*Stored, IsAspect, nullptr);
      const std::optional<Value::Operation> Step = Each.operation();
      if (!Step)
        continue;
      const std::optional<int64_t> Dividend = Step->Left.integer();
      const int64_t Divisor = Step->Right.integer().value_or(0);
      if (!Dividend || Divisor <= 0 || *Dividend % Divisor != 0)
        checkDivision(*Step->Expr, IsAspect, Each.originFunction());
      if (Depth < MaxDepth && Step->Expr->isMultiplicativeOp())
        for (const Value &Factor : {Step->Left, Step->Right})
          checkRatio(Factor, /*IsAspect=*/false, Depth + 1);
    }
  }

  void checkDivision(const clang::Expr &E, bool IsAspect, const Function *In) {
    const auto *Division = llvm::dyn_cast<clang::BinaryOperator>(E.IgnoreParenCasts());
    if (!Division || Division->getOpcode() != clang::BO_Div ||
        !Division->getType()->isIntegerType() ||
        (!IsAspect && !dividesSides(*Division, model().context())))
      return;
    const auto Dividend = foldInteger(*Division->getLHS(), model().context());
    const int64_t Divisor = foldInteger(*Division->getRHS(), model().context()).value_or(0);
    if ((Dividend && Divisor > 0 && *Dividend % Divisor == 0) || !Divisions.insert(Division).second)
      return;
    Finding &Found = report(Division->getOperatorLoc(),
                            "this aspect ratio is a division of integers, so its fraction is lost "
                            "and the picture is stretched; convert one side to float first");
    const clang::Expr &Left = *Division->getLHS();
    const bool IsCxx = model().context().getLangOpts().CPlusPlus;
    const bool IsBare = !IsCxx && !llvm::isa<clang::BinaryOperator>(Left.IgnoreImplicit());
    Found.suggestFix(rewriter().surround(Left, In ? *In : model().graph().globalInitializers(),
                                         IsCxx    ? "static_cast<float>("
                                         : IsBare ? "(float)"
                                                  : "(float)(",
                                         IsBare ? "" : ")"),
                     "divide as floats, if the result is also kept in a float");
  }

  llvm::DenseSet<const clang::Expr *> Divisions;
};

} // namespace

OPENGL_DEFINE_CHECK(InvalidProjection)

} // namespace opengl_tidy
