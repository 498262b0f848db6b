/// A matrix that is multiplied on every frame or resize and never starts afresh.
///
/// ## What it finds
///
/// - A projection made by `glOrtho`, `glFrustum` or GLU in a frame or a resize callback that
///   neither loads the matrix nor pushes it, or calls `glLoadIdentity` before it selects the
///   matrix.
/// - Likewise a modelview matrix that every frame moves by a constant, by `gluLookAt` or by a
///   running total.
///
/// A step that may come from input or time is not reported, nor one that the frame undoes.
///
/// ## Why it matters
///
/// These calls multiply the current matrix. The first frame is right, and the picture vanishes on
/// the second or when the window is resized. A rotation that is built up step by step gathers
/// rounding errors until the model is skewed.
///
/// ## Example
///
/// ```c
/// void run(GLFWwindow *window) {
///   while (!glfwWindowShouldClose(window)) {
///     glMatrixMode(GL_PROJECTION);
///     glOrtho(0, 640, 0, 480, -1, 1);
///     glRecti(10, 10, 90, 90);
///     glfwSwapBuffers(window);
///   }
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void run(GLFWwindow *window) {
///   while (!glfwWindowShouldClose(window)) {
///     glMatrixMode(GL_PROJECTION);
///     glLoadIdentity();
///     glOrtho(0, 640, 0, 480, -1, 1);
///     glRecti(10, 10, 90, 90);
///     glfwSwapBuffers(window);
///   }
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The whole frame must be in view, since any other code may load the matrix.

#include "Analysis/FixedFunction/Matrices.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/RunningTotals.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include <cmath>
#include <map>

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral ResizeRegistrars[] = {"glutReshapeFunc", "glfwSetWindowSizeCallback",
                                                    "glfwSetFramebufferSizeCallback"};

bool isNamedForResizing(const Function &F) {
  return nameOf(F.Decl).contains_insensitive("resize") ||
         nameOf(F.Decl).contains_insensitive("reshape");
}

/// What a stretch of a timeline does to the matrices that it started with. Mode 0 is unknown.
struct MatrixUse {
  /// FirstMode is the mode that a reset meets before the stretch has chosen one.
  MatrixUse(llvm::ArrayRef<Event> Events, Conditions &Paths, uint32_t FirstMode = 0) {
    MatrixModeTracker Modes;
    std::map<uint32_t, MatrixProperty> IsPushed;
    for (const Event &Each : Events) {
      const MatrixStep Step = matrixStepOf(Each);
      const uint32_t Mode = Modes.advance(Each, Step);
      // A list that is being compiled changes nothing yet.
      IsUnknown |= Step == MatrixStep::Unknown || Each.does(gl::Action::NewList);
      if (Each.is(gl::Cmd::MatrixMode))
        FirstMode = 0;
      if (Step == MatrixStep::None)
        continue;
      MatrixProperty &Pushed = IsPushed.try_emplace(Mode, Paths).first->second;
      const bool IsOutermost = !Paths.overlap(Pushed.holds(), Each.when());
      const bool IsReset =
          Step == MatrixStep::Pop || Step == MatrixStep::Load || Step == MatrixStep::LoadIdentity;
      if (IsReset && !Paths.implies(Each.when(), Pushed.holds()))
        Reset.insert(Mode != 0 ? Mode : FirstMode);
      else if (multiplies(Step) && IsOutermost)
        Steps.push_back({&Each, Step, Mode});
      Pushed.follow(Step, Each.when());
      if (Step == MatrixStep::Push) {
        Pushed.set(Each.when(), true);
        PushedModes.insert(Mode);
      }
    }
  }

  bool mayReset(uint32_t Mode) const {
    if (Mode == 0)
      return IsUnknown || !Reset.empty() || PushedModes.size() > PushedModes.count(0);
    return IsUnknown || Reset.contains(Mode) || Reset.contains(0) || PushedModes.contains(0);
  }

  struct Multiplication {
    const Event *At;
    MatrixStep Step;
    uint32_t Mode;
  };
  std::vector<Multiplication> Steps;
  llvm::SmallDenseSet<uint32_t, 4> Reset, PushedModes;
  bool IsUnknown = false;
};

/// Whether the last mode that the events choose is the modelview; unset if they choose none.
std::optional<bool> endsInModelview(llvm::ArrayRef<Event> Events) {
  for (const Event &Each : llvm::reverse(Events))
    if (Each.is(gl::Cmd::MatrixMode))
      return Each.argument(0).is(gl::Modelview);
  return std::nullopt;
}

class CumulativeTransform : public GlCheck {
  void checkFile() override {
    const auto Multiplies = [](const Timeline &Run) {
      return llvm::any_of(Run.Events,
                          [](const Event &Each) { return multiplies(matrixStepOf(Each)); });
    };
    for (const Timeline &Run : model().timelines()) {
      if (!Multiplies(Run))
        continue;
      if (model().frames().isPaintCallback(*Run.Root))
        checkStretch(Run, Run.Events, /*IsResize=*/false);
      else if (isResizeCallback(*Run.Root))
        checkStretch(Run, Run.Events, /*IsResize=*/true);
      else
        checkLoops(Run);
    }
  }

  bool isResizeCallback(const Function &F) {
    if (nameOf(F.Decl) == "resizeGL")
      return true;
    return F.IsAddressTaken &&
           llvm::any_of(model().flow().windowCalls(), [&](const WindowCall &Call) {
             const auto *Made = llvm::dyn_cast_or_null<clang::CallExpr>(Call.Call);
             if (!Made || Made->getNumArgs() == 0 ||
                 !llvm::is_contained(ResizeRegistrars, Call.Name))
               return false;
             const clang::ValueDecl *Given = referencedDecl(*Made->getArg(Made->getNumArgs() - 1));
             return Given && Given->getCanonicalDecl() == F.Decl->getCanonicalDecl();
           });
  }

  void checkLoops(const Timeline &Run) {
    const Event *Start = nullptr;
    for (const Event &Each : Run.Events) {
      if (!Start && Each.kind() == Visit::Pass && model().frames().isFrameLoop(*Each.loop()))
        Start = &Each;
      const bool Ends = Start && Each.kind() == Visit::LoopEnd && Each.loop() == Start->loop();
      if (Ends || (Start && &Each == &Run.Events.back()))
        checkStretch(Run, {std::exchange(Start, nullptr), &Each + 1}, /*IsResize=*/false);
    }
  }

  void checkStretch(const Timeline &Run, llvm::ArrayRef<Event> Events, bool IsResize) {
    const bool StartsInModelview = endsInModelview(Events) == true && allEndInModelview();
    const MatrixUse Use(Events, model().paths(), StartsInModelview ? gl::Modelview : 0U);
    llvm::SmallDenseSet<uint32_t, 4> Done;
    // Whichever way a frame branches, it may make one projection or another.
    Condition Projects = Never;
    for (const auto &Each : Use.Steps)
      if (Each.Step == MatrixStep::Project)
        Projects = model().paths().either(Projects, Each.At->when());
    llvm::SmallDenseSet<std::pair<uint32_t, unsigned>, 4> Judged;
    for (const auto &[At, Step, Mode] : Use.Steps) {
      if (Use.mayReset(Mode) || Done.contains(Mode) || Mode == gl::Texture)
        continue;
      const bool IsProjection = Step == MatrixStep::Project;
      const bool OnResize = IsResize || (IsProjection && isNamedForResizing(*At->frame().Runs));
      const FrameReason *Why = model().frames().everyFrame(*At);
      const bool AlwaysProjects = IsProjection && model().frames().isPaintCallback(*Run.Root) &&
                                  model().paths().implies(Events.back().when(), Projects);
      if ((!OnResize && !Why && !AlwaysProjects) ||
          !Judged.insert({Mode, static_cast<unsigned>(Step)}).second ||
          (!IsProjection && !movesSteadily(Use, Step, Mode)) || isResetOnEveryFrame(Run, Mode))
        continue;
      Done.insert(Mode);
      Finding &Found =
          report(At->expr()->getExprLoc(), "this multiplies the matrix left by the last %0, so %1; "
                                           "call glLoadIdentity first%2")
          << (OnResize ? "resize" : "frame")
          << (IsProjection ? "the picture is right only the first time"
                           : "the transform and its rounding errors pile up")
          << (IsProjection ? "" : " and apply the whole transform");
      Found.about(*At->expr()).in(*At->frame().Runs);
      if (Why && !OnResize)
        Found.note(Why->Where, Why->Text);
    }
  }

  bool allEndInModelview() {
    if (!AllEndInModelview)
      AllEndInModelview = llvm::all_of(model().timelines(), [](const Timeline &Run) {
        return (!Run.Root->Callers.empty() && !Run.Root->IsAddressTaken) ||
               endsInModelview(Run.Events).value_or(true);
      });
    return *AllEndInModelview;
  }

  /// By another callback, or by the frames between two resizes.
  bool isResetOnEveryFrame(const Timeline &Own, uint32_t Mode) {
    return llvm::any_of(model().timelines(), [&](const Timeline &Run) {
      if (&Run == &Own || !model().frames().everyFrame(*Run.Root))
        return false;
      const MatrixUse Use(Run.Events, model().paths());
      return Use.Reset.contains(Mode) || (Mode == 0 && Use.Reset.contains(gl::Modelview)) ||
             (Mode == gl::Modelview && Use.Reset.contains(0));
    });
  }

  /// Whether the steps of one kind are constants that do not cancel, or running totals.
  bool movesSteadily(const MatrixUse &Use, MatrixStep Kind, uint32_t Mode) {
    if (Kind == MatrixStep::LookAt || Kind == MatrixStep::Multiply)
      return Kind == MatrixStep::LookAt;
    std::array<double, 3> Net{};
    bool HasTotal = false;
    for (const auto &[At, Step, StepMode] : Use.Steps) {
      if (Step != Kind || StepMode != Mode)
        continue;
      llvm::SmallVector<double, 4> Numbers;
      for (unsigned Index = 0; Index < At->argumentCount(); ++Index) {
        const std::optional<double> Number = At->argument(Index).real();
        if (!Number && !Totals.contains(model(), At->site()->argument(Index)))
          return false;
        HasTotal |= !Number;
        Numbers.push_back(Number.value_or(0));
      }
      for (size_t Axis = 0; Axis < Net.size(); ++Axis)
        Net[Axis] += Kind == MatrixStep::Rotate  ? Numbers[0] * Numbers[Axis + 1]
                     : Kind == MatrixStep::Scale ? std::log(std::abs(Numbers[Axis]))
                                                 : Numbers[Axis];
    }
    return HasTotal || llvm::any_of(Net, [&](double Each) {
             return std::abs(Kind == MatrixStep::Rotate ? std::remainder(Each, 360) : Each) > 1e-4;
           });
  }

  RunningTotals Totals;
  std::optional<bool> AllEndInModelview;
};

} // namespace

OPENGL_DEFINE_CHECK(CumulativeTransform)

} // namespace opengl_tidy
