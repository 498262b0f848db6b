/// Set-up work that is done again on every frame.
///
/// ## What it finds
///
/// Where code runs on every frame (in a loop that swaps, in a paint callback, in a function such as
/// `renderFrame` that draws and swaps, in one that
/// `opengl.FrameFunctions` names, or in what these call unconditionally):
///
/// - an object is created;
/// - a shader is compiled, or a program linked;
/// - the same image file is loaded;
/// - a texture or renderbuffer gets new storage;
/// - a buffer that was declared `GL_STATIC_DRAW` is rewritten.
///
/// Each function gets one finding. It leaves alone lazy creation, code that runs on a resize,
/// fences, and orphaning: new storage with no data, which the frame then fills.
///
/// ## Why it matters
///
/// These are the slowest things that a driver does. The frame rate drops or stutters, and if the
/// objects are never deleted, memory fills until the program dies.
///
/// ## Example
///
/// ```c
/// void play(GLFWwindow *window, const void *pixels) {
///   while (!glfwWindowShouldClose(window)) {
///     glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 640, 480, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
///     glDrawArrays(GL_TRIANGLES, 0, 3);
///     glfwSwapBuffers(window);
///   }
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void play(GLFWwindow *window, const void *pixels) {
///   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 640, 480, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
///   while (!glfwWindowShouldClose(window)) {
///     glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 640, 480, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
///     glDrawArrays(GL_TRIANGLES, 0, 3);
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
/// A call under an `if` is not taken to run on every frame, unless that asks whether something is
/// visible, or tests a flag which nothing sets. If your frame loop is in a library, name the
/// function that it calls in `opengl.FrameFunctions`.

#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/State/Objects.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class ResourceInRenderLoop : public GlCheck {
  void checkFile() override {
    for (const Timeline &Run : model().timelines()) {
      for (const auto [Index, Step] : llvm::enumerate(Run.Events))
        if (Step.site())
          checkCommand(llvm::ArrayRef(Run.Events).drop_front(Index));
        else if (Step.kind() == Visit::Library || Step.isOpaque())
          checkImageLoad(Step);
    }
  }

  void checkCommand(llvm::ArrayRef<Event> Rest) {
    using gl::Action;
    const CallSite &Site = *Rest.front().site();
    const gl::Effect &Effect = Site.effect();
    const bool IsBuffer = Effect.Subject == gl::ObjectKind::Buffer;
    if (!llvm::is_contained({Action::Generate, Action::Create, Action::Compile, Action::Link,
                             Action::Allocate, Action::Update, Action::Map},
                            Effect.Does) ||
        Site.is(gl::Cmd::FenceSync) || Reported.contains(&Site.function()) ||
        !model().frames().everyFrame(Rest.front()))
      return;
    const GlCall Call = Rest.front().call();
    if (Call.does(Action::Generate) || Call.does(Action::Create)) {
      // The shaders and the program that is linked from them are one mistake.
      const bool IsProgram =
          Effect.Subject == gl::ObjectKind::Shader || Effect.Subject == gl::ObjectKind::Program;
      if (!IsProgram || !std::exchange(MakesProgram, true))
        reportCall(Call, "%0 makes a new object on every frame, which lowers the frame rate; "
                         "make it once and keep it");
    } else if (isMadeOnEveryFrame(Call.object())) {
      return;
    } else if (Call.does(Action::Compile) || Call.does(Action::Link)) {
      if (!std::exchange(MakesProgram, true))
        reportCall(Call, "%0 runs the shader compiler on every frame, which lowers the frame "
                         "rate; build the program once");
    } else if (IsBuffer) {
      checkStaticBuffer(Call);
    } else if (Call.does(Action::Allocate) && Site.argument("width") &&
               gl::bindingTarget(Call.argument("target").constant().value_or(gl::Texture2D)) != 0 &&
               !isOrphaning(Rest)) {
      reportCall(Call, "%0 allocates new storage on every frame, which lowers the frame rate; "
                       "allocate it once, and %1")
          << (Site.argument("pixels") && !Call.argument("pixels").is(0)
                  ? "upload new pixels with glTexSubImage*"
                  : "again only when its size changes");
    }
  }

  bool isMadeOnEveryFrame(const Value &Name) {
    const std::optional<Value::Source> From = Name.source();
    return From && From->Site && From->At &&
           model().frames().everyFrame(Event(model().flow(), *From->At));
  }

  static bool isOrphaning(llvm::ArrayRef<Event> Rest) {
    const GlCall Call = Rest.front().call();
    if (!Call.argument("pixels").is(0))
      return false;
    for (const Event &Step : Rest.drop_front()) {
      if (Step.does(gl::Action::Draw) || Step.does(gl::Action::Allocate))
        break;
      if (Step.does(gl::Action::Update) && Step.site()->effect().Subject == gl::ObjectKind::Texture)
        return true;
    }
    return false;
  }

  void checkStaticBuffer(const GlCall &Call) {
    if (Call.argument("access").is(gl::ReadOnly) ||
        (Call.site().argument("length") &&
         (Call.argument("access").constant().value_or(0) & gl::MapWriteBit) == 0))
      return;
    const std::optional<GlCall> Declaration = staticStorageOf(Call);
    if (!Declaration)
      return;
    Finding &Found = reportCall(Call, "%0 rewrites a GL_STATIC_DRAW buffer on every frame, which "
                                      "makes the driver stall or move it; upload once, or use "
                                      "GL_DYNAMIC_DRAW or GL_STREAM_DRAW");
    if (&Declaration->site() != &Call.site())
      Found.note(Declaration->site().argument("usage")->getBeginLoc(), "the usage is given here");
  }

  std::optional<GlCall> staticStorageOf(const GlCall &Write) {
    const auto IsStatic = [](const GlCall &Each) {
      return Each.argument("usage").is(gl::StaticDraw);
    };
    std::optional<GlCall> Found = Write;
    if (!Write.does(gl::Action::Allocate))
      Found = Write.state().get(Cell::Image, {Write.object(), 0, 0}).setter();
    if (Found || model().objects().makers(Write.object()).empty())
      return Found && IsStatic(*Found) ? Found : std::nullopt;
    for (const GlCall &Each : model().objects().callsOn(Write.object()))
      if (allocates(Each)) {
        if (!IsStatic(Each))
          return std::nullopt;
        Found = Each;
      }
    return Found;
  }

  void checkImageLoad(const Event &Step) {
    if (!Step.callee() || !loadsImage(*Step.callee()) || Reported.contains(Step.frame().Runs))
      return;
    // A name that the program builds may be that of another picture each time.
    bool IsSameFile = false;
    for (unsigned Index = 0; Index < Step.argumentCount(); ++Index)
      IsSameFile |= Step.argument(Index).text().has_value();
    if (Step.argumentCount() > 0)
      IsSameFile |= isConstantText(Step.argument(0)) || holdsLiteral(Step);
    const FrameReason *Why = IsSameFile ? model().frames().everyFrame(Step) : nullptr;
    if (!Why)
      return;
    Reported.insert(Step.frame().Runs);
    (report(Step.expr()->getBeginLoc(),
            "%0 reads and decodes the image on every frame, which lowers the frame rate; load it "
            "once")
     << nameOf(Step.callee()))
        .about(*Step.expr())
        .note(Why->Where, Why->Text);
  }

  /// For the c_str() of a string.
  bool holdsLiteral(const Event &Load) {
    const Choices Text =
        model().flow().memory().textAt(Load.visit().Before, Load.visit().Arguments[0]);
    return Text.size() == 1 && Text.front().What->Is == Term::Text;
  }

  bool isConstantText(const Value &Name) {
    return Name.variable() && model().graph().writesTo(*Name.variable()).Writers.size() <= 1 &&
           llvm::none_of(model().graph().writesTo(*Name.variable()).Writers,
                         [&](const Function *F) { return model().frames().everyFrame(*F); });
  }

  Finding &reportCall(const GlCall &Call, llvm::StringRef Message) {
    Reported.insert(&Call.site().function());
    const FrameReason &Why = *model().frames().everyFrame(Call);
    return (report(Call.site(), Message) << Call.command()).note(Why.Where, Why.Text);
  }

  llvm::DenseSet<const Function *> Reported;
  bool MakesProgram = false;
};

} // namespace

OPENGL_DEFINE_CHECK(ResourceInRenderLoop)

} // namespace opengl_tidy
