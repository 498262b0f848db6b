/// A viewport as large as the window in points, not as its framebuffer in pixels.
///
/// ## What it finds
///
/// `glViewport` given a size that comes from `glfwGetWindowSize`, GLFW's window size callback, the
/// numbers given to `glfwCreateWindow`, or `width()` and `height()` in Qt's `paintGL`. Under SDL,
/// the window's size and its resize event count only if the window asks for high DPI.
///
/// A size that is multiplied by a scale, and a viewport for a framebuffer object, are left alone.
///
/// ## Why it matters
///
/// On Retina and other scaled displays a point is more than one pixel, so the picture fills only
/// the lower left part of the window.
///
/// ## Example
///
/// ```c
/// void fit(GLFWwindow *window) {
///   int width, height;
///   glfwGetWindowSize(window, &width, &height);
///   glViewport(0, 0, width, height);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void fit(GLFWwindow *window) {
///   int width, height;
///   glfwGetFramebufferSize(window, &width, &height);
///   glViewport(0, 0, width, height);
/// }
/// ```
///
/// ## Fix
///
/// Suggested: the library is asked for pixels instead, or Qt's size is multiplied by
/// `devicePixelRatio()`. Other users of the size, such as mouse code, may still need points.
///
/// ## Limits
///
/// The size must come from the library in the same source file, and under SDL the window must be
/// made there too.

#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Frames/WindowValues.h"
#include "Analysis/Frames/Windows.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "clang/AST/ExprCXX.h"

namespace opengl_tidy {
namespace {

struct PixelTwin {
  llvm::StringLiteral InPoints;
  /// The first that is declared.
  llvm::StringLiteral InPixels[2];
};

constexpr PixelTwin PixelTwins[] = {
    {"glfwGetWindowSize", {"glfwGetFramebufferSize", ""}},
    {"glfwSetWindowSizeCallback", {"glfwSetFramebufferSizeCallback", ""}},
    {"SDL_GetWindowSize", {"SDL_GL_GetDrawableSize", "SDL_GetWindowSizeInPixels"}}};

constexpr uint32_t SdlHighDpi = 0x2000;
constexpr uint32_t GlfwScaleFramebuffer[] = {0x23001, 0x2200D};

class WindowSizeViewport : public GlCheck {
  CallMatcher pattern() const override { return isCommand({gl::Cmd::Viewport}); }

  void check(const GlCall &Call) override {
    if (!Values)
      readWindows();
    const Fact Bound = Call.state().get(Cell::DrawFramebuffer);
    if (IsUnscaled || (Bound.isSet() && !Bound.is(0)) || isForObject(Call))
      return;
    std::optional<WindowValue> Size = Values->trace(Call, "width", Quantity::PointSize);
    if (Size && !Values->trace(Call, "height", Quantity::PointSize))
      Size.reset();
    if (!Size)
      checkRequestedSize(Call);
    else if (Size->Name == "width" || Size->Name == "height")
      checkQt(Call, *Size);
    else if (Size->Name.starts_with("glfw") || HasHighDpiFlag)
      suggestTwin(reportSize(Call, *Size->Origin), *Size);
  }

  void readWindows() {
    Values.emplace(model());
    for (const WindowCall &Each : model().flow().windowCalls()) {
      if (Each.Name == "glfwCreateWindow")
        Creations.push_back(Each);
      else if (Each.Name == "SDL_CreateWindow" && !Each.Arguments.empty())
        HasHighDpiFlag |=
            llvm::any_of(Each.Arguments.back().alternatives(), [](const Value &Flags) {
              return (Flags.constant().value_or(0) & SdlHighDpi) != 0;
            });
      else if (Each.Name == "glfwWindowHint" && Each.Arguments.size() == 2)
        IsUnscaled |= Each.Arguments[0].isOneOf(GlfwScaleFramebuffer) && Each.Arguments[1].is(0);
      KnowsPixels |=
          Each.Name == "glfwGetFramebufferSize" || Each.Name == "glfwSetFramebufferSizeCallback";
    }
  }

  /// Whether a framebuffer object is bound before the next draw.
  bool isForObject(const GlCall &Viewport) {
    constexpr size_t MaxDistance = 12;
    const auto &Events = model().flow().record().Events;
    const auto Own = llvm::partition_point(
        Events, [&](const Visit *Each) { return Each->Moment < Viewport.visit().Moment; });
    for (const Visit *Next :
         llvm::ArrayRef(Events).drop_front(Own - Events.begin()).take_front(MaxDistance)) {
      const Event Step(model().flow(), *Next);
      if (Step.isOpaque() || Step.loop() || Step.does(gl::Action::Clear) ||
          Step.does(gl::Action::Draw) || (Step.kind() == Visit::Leave && !Step.frame().Caller))
        return false;
      if (bindsFramebuffer(Step))
        return !Step.call().object().is(0);
    }
    return false;
  }

  bool isRequested(const GlCall &Viewport, llvm::StringRef Role, const WindowCall &Creation,
                   unsigned Index) {
    const Value Given = Viewport.argument(Role);
    if (Given.integer())
      return Given.integer() == Creation.Arguments[Index].integer();
    return Given.isSameAs(Creation.Arguments[Index]) ||
           (Given.variable() &&
            (Given.variable() == Creation.Arguments[Index].variable() ||
             Given.variable() ==
                 referencedDecl(*llvm::cast<clang::CallExpr>(Creation.Call)->getArg(Index))) &&
            model().graph().writesTo(*Given.variable()).Writers.empty());
  }

  /// A first viewport does no harm in a program that goes on to ask for the size in pixels.
  void checkRequestedSize(const GlCall &Call) {
    for (const WindowCall &Creation : Creations)
      if (isRequested(Call, "width", Creation, 0) && isRequested(Call, "height", Creation, 1) &&
          (Call.state().get(Cell::DrawFramebuffer).is(0) ||
           !WindowFinder(model()).bindsObjects()) &&
          (!KnowsPixels || model().frames().everyFrame(Call)))
        reportSize(Call, *Creation.Call);
  }

  /// Qt sets the viewport itself before paintGL, which undoes one that resizeGL has set.
  void checkQt(const GlCall &Call, const WindowValue &Size) {
    const clang::FunctionDecl *In = Size.In->Decl;
    if (!In || !model().frames().everyFrame(Call) ||
        llvm::none_of(std::array{"QOpenGLWidget", "QOpenGLWindow", "QGLWidget"},
                      [&](const char *Base) { return isInSubclassOf(*In, Base); }))
      return;
    Fix Scale;
    for (const llvm::StringRef Role : {"width", "height"}) {
      const clang::Expr &Argument = *Call.site().argument(Role);
      const auto *Getter = llvm::dyn_cast<clang::CXXMemberCallExpr>(Argument.IgnoreParenImpCasts());
      Scale += Getter && Getter->getImplicitObjectArgument()->IgnoreImpCasts()->isImplicitCXXThis()
                   ? rewriter().surround(Argument, Call.site().function(), "qRound(",
                                         " * devicePixelRatioF())")
                   : Fix::impossible();
    }
    reportSize(Call, *Size.Origin)
        .suggestFix(Scale, "turn points into pixels, if this is the widget's own framebuffer");
  }

  Finding &reportSize(const GlCall &Call, const clang::Expr &Origin) {
    const clang::Expr &Width = *Call.site().argument("width");
    return report(Width.getBeginLoc(),
                  "the viewport has the window's size in points, so on a high-DPI display the "
                  "picture fills only part of the window; use the framebuffer's size in pixels")
        .about(Width)
        .note(Origin.getExprLoc(), "the size in points comes from here");
  }

  void suggestTwin(Finding &Found, const WindowValue &Size) {
    clang::ASTContext &Context = model().context();
    for (const PixelTwin &Row : PixelTwins)
      for (const llvm::StringRef Twin : Row.InPixels)
        if (Row.InPoints == Size.Name && !Twin.empty() &&
            !Context.getTranslationUnitDecl()->lookup(&Context.Idents.get(Twin)).empty()) {
          // A window has one callback of each kind.
          if (!(KnowsPixels && Twin.ends_with("Callback")))
            Found.suggestFix(
                rewriter().replace(*llvm::cast<clang::CallExpr>(Size.Origin)->getCallee(), *Size.In,
                                   Twin),
                "use " + Twin + ", if nothing else needs this size in points");
          return;
        }
  }

  std::optional<WindowValues> Values;
  std::vector<WindowCall> Creations;
  bool HasHighDpiFlag = false;
  bool IsUnscaled = false;
  bool KnowsPixels = false;
};

} // namespace

OPENGL_DEFINE_CHECK(WindowSizeViewport)

} // namespace opengl_tidy
