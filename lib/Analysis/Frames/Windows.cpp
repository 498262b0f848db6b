// The buffers that a file asks its window library for.

#include "Analysis/Frames/Windows.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

enum class HintForm : uint8_t {
  Pair,    ///< A key and its value, before the window is made
  Bits,    ///< One mask, before the window is made
  EglList, ///< Keys and values, given to the call itself
  GlxList  ///< Likewise, but the keys of switches stand alone
};

struct BufferHint {
  uint32_t Key;
  /// Whether a window may have the buffer without being asked.
  bool IsDefault;
  llvm::StringLiteral Spelling;
};

struct WindowLibrary {
  llvm::StringLiteral Creates;
  HintForm Form;
  llvm::StringLiteral Hints;
  /// Separated by spaces: the functions that restore the defaults.
  llvm::StringLiteral Resets;
  /// In the order of WindowBuffer.
  BufferHint Buffers[4];
};

constexpr WindowLibrary WindowLibraries[] = {
    {"glfwCreateWindow",
     HintForm::Pair,
     "glfwWindowHint",
     "glfwInit glfwDefaultWindowHints",
     {{0x21005, true, "GLFW_DEPTH_BITS, 24"},
      {0x21006, true, "GLFW_STENCIL_BITS, 8"},
      {0x21004, true, "GLFW_ALPHA_BITS, 8"},
      {0x21010, true, "GLFW_DOUBLEBUFFER, GLFW_TRUE"}}},
    {"SDL_CreateWindow",
     HintForm::Pair,
     "SDL_GL_SetAttribute",
     "SDL_Init SDL_GL_ResetAttributes",
     {{6, true, "SDL_GL_DEPTH_SIZE, 24"},
      {7, false, "SDL_GL_STENCIL_SIZE, 8"},
      {3, false, "SDL_GL_ALPHA_SIZE, 8"},
      {5, true, "SDL_GL_DOUBLEBUFFER, 1"}}},
    // With no mode at all, freeglut gives a depth buffer.
    {"glutCreateWindow",
     HintForm::Bits,
     "glutInitDisplayMode",
     "",
     {{16, true, "GLUT_DEPTH"},
      {32, false, "GLUT_STENCIL"},
      {8, false, "GLUT_ALPHA"},
      {2, false, "GLUT_DOUBLE"}}},
    {"eglChooseConfig",
     HintForm::EglList,
     "eglChooseConfig",
     "",
     {{0x3025, false, "EGL_DEPTH_SIZE, 24"},
      {0x3026, false, "EGL_STENCIL_SIZE, 8"},
      {0x3021, false, "EGL_ALPHA_SIZE, 8"},
      {0, true, ""}}},
    {"glXChooseVisual",
     HintForm::GlxList,
     "glXChooseVisual",
     "",
     {{12, false, "GLX_DEPTH_SIZE, 24"},
      {13, false, "GLX_STENCIL_SIZE, 8"},
      {11, false, "GLX_ALPHA_SIZE, 8"},
      {5, false, "GLX_DOUBLEBUFFER"}}},
};

/// Ways to a window, or to its buffers, that are not followed.
constexpr llvm::StringLiteral OtherWindows[] = {"glutInitDisplayString", "glutCreateSubWindow",
                                                "glutEnterGameMode",     "eglGetConfigs",
                                                "glXChooseFBConfig",     "SDL_CreateWindowFrom"};

constexpr int64_t MaxListLength = 96;

} // namespace

static bool listLacks(const Value &List, const BufferHint &Hint, HintForm Form) {
  constexpr uint32_t EglNone = 0x3038;
  constexpr uint32_t EglConfigId = 0x3028;
  for (int64_t Index = 0; Index < MaxListLength && !List.is(0); ++Index) {
    const Value Key = List.element(Index);
    if (!Key.constant() || Key.is(EglConfigId))
      return false;
    if (Key.isOneOf({0, EglNone}))
      return !Hint.IsDefault;
    // GLX_USE_GL, GLX_RGBA, GLX_DOUBLEBUFFER and GLX_STEREO
    const bool IsSwitch = Form == HintForm::GlxList && Key.isOneOf({1, 4, 5, 6});
    if (Key.is(Hint.Key))
      return !IsSwitch && List.element(Index + 1).is(0);
    Index += IsSwitch ? 0 : 1;
  }
  return List.is(0) && !Hint.IsDefault;
}

/// Whether a call turns the buffer off or on; none if it says nothing of it.
static std::optional<bool> turnsOff(const Event &Step, const WindowLibrary &Library,
                                    const BufferHint &Hint) {
  if (nameOf(Step.callee()) != Library.Hints || Step.argumentCount() == 0)
    return std::nullopt;
  const Value First = Step.argument(0);
  if (Library.Form == HintForm::Bits)
    return llvm::all_of(First.alternatives(), [&](const Value &Mask) {
      return Mask.constant() && (*Mask.constant() & Hint.Key) == 0;
    });
  if (Step.argumentCount() != 2 || !First.constant())
    return false;
  return First.is(Hint.Key) ? std::optional(Step.argument(1).is(0)) : std::nullopt;
}

static bool lacks(Conditions &Paths, const Timeline &Run, size_t Position,
                  const WindowLibrary &Library, WindowBuffer Buffer) {
  const Event &Creation = Run.Events[Position];
  BufferHint Hint = Library.Buffers[static_cast<unsigned>(Buffer)];
  // A program that takes several configurations chooses among them itself.
  if (Library.Form == HintForm::EglList)
    return Creation.argumentCount() == 5 && Creation.argument(3).is(1) &&
           listLacks(Creation.argument(1), Hint, Library.Form);
  if (Library.Form == HintForm::GlxList)
    return Creation.argumentCount() == 3 && listLacks(Creation.argument(2), Hint, Library.Form);
  // SDL 3, whose windows have no position, gives alpha.
  Hint.IsDefault |= Library.Creates == "SDL_CreateWindow" && Buffer == WindowBuffer::Alpha &&
                    Creation.argumentCount() != 6;

  Condition Undecided = Creation.when();
  for (const Event &Step : llvm::reverse(ArrayRef(Run.Events).take_front(Position))) {
    if (!Paths.overlap(Undecided, Step.when()))
      continue;
    std::optional<bool> IsOff = turnsOff(Step, Library, Hint);
    if (const StringRef Name = nameOf(Step.callee());
        !Name.empty() && llvm::is_contained(llvm::split(Library.Resets, ' '), Name))
      IsOff = !Hint.IsDefault;
    if (IsOff == false || (isForeign(Step) && !(Step.callee() && isInSystemHeader(*Step.callee()))))
      return false;
    if (IsOff)
      Undecided = Paths.both(Undecided, negate(Step.when()));
  }
  return Undecided == Never || (!Hint.IsDefault && Run.Root->Decl && Run.Root->Decl->isMain());
}

static MissingBuffer describe(const Timeline &Run, const Event &Creation,
                              const WindowLibrary &Library, WindowBuffer Buffer) {
  const BufferHint &Hint = Library.Buffers[static_cast<unsigned>(Buffer)];
  MissingBuffer Result{
      Creation.expr(),
      Library.Form == HintForm::Pair
          ? ("call " + Library.Hints + "(" + Hint.Spelling + ") before " + Library.Creates).str()
          : ("give " + Hint.Spelling + " to " + Library.Hints).str()};
  for (const Event &Step : Run.Events)
    if (Step.expr() != Creation.expr() && turnsOff(Step, Library, Hint) == false)
      Result.VainHint = Step.expr();
  return Result;
}

bool makesWindow(Model &File) {
  return llvm::any_of(File.flow().record().WindowCalls, [](const auto &Call) {
    return llvm::any_of(WindowLibraries,
                        [&](const WindowLibrary &Each) { return Each.Creates == Call.first; });
  });
}

std::optional<MissingBuffer> windowLacks(Model &File, WindowBuffer Buffer) {
  if (!makesWindow(File))
    return std::nullopt;
  // A public helper is also analysed on its own, where it knows less than its callers tell it.
  llvm::DenseSet<const Function *> Helpers;
  for (const Timeline &Run : File.timelines())
    for (const Event &Step : Run.Events)
      if (Step.kind() == Visit::Enter && Step.frame().Caller)
        Helpers.insert(Step.frame().Runs);

  std::optional<MissingBuffer> Result;
  for (const Timeline &Run : File.timelines())
    for (const auto [Index, Step] : llvm::enumerate(Run.Events)) {
      if (Step.kind() != Visit::Library || Helpers.contains(Run.Root))
        continue;
      const StringRef Name = nameOf(Step.callee());
      if (llvm::is_contained(OtherWindows, Name))
        return std::nullopt;
      for (const WindowLibrary &Library : WindowLibraries) {
        if (Name != Library.Creates)
          continue;
        if (!lacks(File.paths(), Run, Index, Library, Buffer))
          return std::nullopt;
        if (!Result)
          Result = describe(Run, Step, Library, Buffer);
      }
    }
  return Result;
}

WindowFinder::WindowFinder(Model &File) : File(File) {
  for (const CallSite &Site : File.calls())
    if (Site.does(gl::Action::Bind) && Site.effect().Subject == gl::ObjectKind::Framebuffer)
      BindsObjects |=
          hasInstance(File, Site, [](const GlCall &Bind) { return !Bind.object().is(0); });
}

bool WindowFinder::drawsToWindow(const Timeline &Run, size_t Position) const {
  const ArrayRef<Event> Events = Run.Events;
  if (drawTargetOf(Events[Position]).is(0))
    return true;
  if (BindsObjects)
    return false;
  const auto IsInView = [&](const auto &Range) {
    for (const Event &Step : Range) {
      if (isSwap(Step) || (Step.loop() && File.frames().isFrameLoop(*Step.loop())))
        return true;
      if (isForeign(Step))
        return false;
    }
    return File.frames().isPaintCallback(*Run.Root);
  };
  return IsInView(llvm::reverse(Events.take_front(Position))) ||
         IsInView(Events.drop_front(Position));
}

} // namespace opengl_tidy
