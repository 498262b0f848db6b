/// State or limits asked of OpenGL on every frame.
///
/// ## What it finds
///
/// `glGet*` of state or limits, `glGetUniformLocation` and its kin, and `glFinish`, where they run
/// on every frame: in a loop that swaps, in a paint callback, in a function that
/// `opengl.FrameFunctions` names, or in what these call unconditionally. Each function gets one
/// finding for each kind of query.
///
/// It leaves alone queries behind a test, a cache, an `assert` or a `static`; `glGetError`; the
/// results of query objects and fences; and a `glFinish` that is timed, that hands work to another
/// thread or context, or that ends the frame of a window with one buffer.
///
/// ## Why it matters
///
/// Drivers run on a thread of their own, and a query waits for that thread to catch up. A location
/// is also searched for by name. The frame rate drops, for answers that the program already had.
///
/// ## Example
///
/// ```c
/// void run(GLFWwindow *window, GLuint program) {
///   while (!glfwWindowShouldClose(window)) {
///     glUniform1f(glGetUniformLocation(program, "time"), (float)glfwGetTime());
///     glDrawArrays(GL_TRIANGLES, 0, 3);
///     glfwSwapBuffers(window);
///   }
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void run(GLFWwindow *window, GLuint program) {
///   const GLint time = glGetUniformLocation(program, "time");
///   while (!glfwWindowShouldClose(window)) {
///     glUniform1f(time, (float)glfwGetTime());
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
/// A call under an `if` is never taken to run on every frame. If your frame loop is in a library,
/// name the function that it calls in `opengl.FrameFunctions`.

#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Frames/Windows.h"
#include "Check/GlCheck.h"
#include "Shaders/StatusReading.h"

namespace opengl_tidy {
namespace {

struct QueryKind {
  /// The starts of the commands' names, separated by spaces.
  llvm::StringLiteral Commands;
  llvm::StringLiteral Message;
};

constexpr QueryKind QueryKinds[] = {
    {"glGetUniformLocation glGetAttribLocation glGetUniformBlockIndex glGetUniformIndices "
     "glGetProgramResource glGetProgramInterface glGetSubroutine glGetFragData glGetActive",
     "%0 searches the program on every frame, which costs frame time for an answer that is fixed "
     "once it is linked; ask once and keep the result"},
    {"glGetInteger glGetFloat glGetDouble glGetBoolean glGetString glIsEnabled glGetTexParameter "
     "glGetTexLevelParameter glGetTextureParameter glGetTextureLevelParameter "
     "glGetBufferParameter glGetNamedBufferParameter glGetRenderbufferParameter "
     "glGetNamedRenderbufferParameter glGetFramebuffer glGetNamedFramebuffer glGetSamplerParameter "
     "glGetVertexAttrib glGetInternalformat glGetProgramiv glGetShaderiv glGetUniform glGetLight "
     "glGetMaterial glGetTexEnv glGetShaderPrecisionFormat",
     "%0 runs on every frame and waits for the driver's thread, which lowers the frame rate; ask "
     "once, or keep track of the value in your own code"},
    {"glFinish", "%0 runs on every frame and makes the CPU wait for the GPU, which lowers the "
                 "frame rate; remove it, or wait on a fence for an older frame"}};

/// Values that change by themselves, so that asking again is the only way to know them.
constexpr uint32_t LiveValues[] = {gl::Timestamp,
                                   gl::GpuDisjointExt,
                                   gl::DebugLoggedMessages,
                                   gl::DebugNextLoggedMessageLength,
                                   gl::CompletionStatusKhr,
                                   gl::GpuMemoryInfoCurrentAvailableVidmemNvx,
                                   gl::GpuMemoryInfoEvictionCountNvx,
                                   gl::GpuMemoryInfoEvictedMemoryNvx,
                                   gl::TextureFreeMemoryAti,
                                   gl::VboFreeMemoryAti,
                                   gl::RenderbufferFreeMemoryAti};

const QueryKind *queryKindOf(const CallSite &Site) {
  const llvm::StringRef Name = gl::command(Site.id()).Name;
  if (!Site.does(gl::Action::Query))
    return Site.is(gl::Cmd::Finish) ? &std::end(QueryKinds)[-1] : nullptr;
  for (const QueryKind &Row : QueryKinds)
    for (const llvm::StringRef Start : llvm::split(Row.Commands, ' '))
      if (Name.starts_with(Start))
        return &Row;
  return nullptr;
}

class QueryInRenderLoop : public GlCheck {
  static constexpr size_t MaxOtherQueries = 4;

  void checkFile() override {
    if (!hasCall(model(), gl::Action::Query) && !hasCall(model(), {gl::Cmd::Finish}))
      return;
    for (const Timeline &Run : model().timelines())
      for (const auto [Index, Step] : llvm::enumerate(Run.Events)) {
        if (!Step.does(gl::Action::Query) && !Step.is(gl::Cmd::Finish))
          continue;
        const FrameReason *Why = model().frames().everyFrame(Step);
        if (Why && !Reported.contains(Step.site()) && !isAsserted(Step) &&
            !(Step.is(gl::Cmd::Finish) ? hasPurpose(Run.Events, Index) : isNews(Step.call())))
          reportQuery(*Step.site(), *Why);
      }
  }

  /// Also through a helper whose every caller asks inside an assertion.
  bool isAsserted(const Event &Query) {
    const auto IsAssertedCall = [&](const clang::Expr *Call) {
      return Call && isInAssert(Call->getBeginLoc(), model().context());
    };
    const Frame *In = &Query.frame();
    for (; In->Caller; In = In->Caller)
      if (IsAssertedCall(In->Call))
        return true;
    const auto &Entries = model().flow().record().Entries;
    const auto Found = Entries.find(In->Runs);
    return IsAssertedCall(Query.expr()) ||
           (Found != Entries.end() && llvm::all_of(Found->second, [&](const Arrival &Each) {
              return IsAssertedCall(Each.Where);
            }));
  }

  /// An object that is made on every frame is the mistake, not the question about it.
  bool isNews(const GlCall &Query) {
    const std::optional<Value::Source> From = Query.object().source();
    return Query.argument("pname").isOneOf(LiveValues) ||
           (From && From->Site && From->At &&
            model().frames().everyFrame(Event(model().flow(), *From->At)));
  }

  bool hasPurpose(llvm::ArrayRef<Event> Events, size_t Position) {
    for (const Event &Step : Events.drop_front(Position + 1)) {
      const auto *Callee = llvm::dyn_cast_or_null<clang::FunctionDecl>(Step.callee());
      if (Step.site() || Step.loop() || isSwap(Step))
        break;
      if (Callee &&
          (waitsOrSignals(*Callee) || libraryEffect(*Callee) == LibraryEffect::SwitchesContext))
        return true;
    }
    return isTimed(Events, Position) || windowLacks(model(), WindowBuffer::Back);
  }

  void reportQuery(const CallSite &Site, const FrameReason &Why) {
    Reported.insert(&Site);
    const QueryKind *Kind = queryKindOf(Site);
    if (!Kind)
      return;
    Finding *&First = Firsts[{&Site.function(), Kind}];
    if (!First)
      First = &(report(Site, Kind->Message) << Site.command()).note(Why.Where, Why.Text);
    else if (First->Notes.size() <= MaxOtherQueries)
      First->note(Site, "this call runs on every frame too");
  }

  llvm::DenseSet<const CallSite *> Reported;
  llvm::DenseMap<std::pair<const Function *, const QueryKind *>, Finding *> Firsts;
};

} // namespace

OPENGL_DEFINE_CHECK(QueryInRenderLoop)

} // namespace opengl_tidy
