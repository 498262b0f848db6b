/// A buffer that is mapped and unmapped on every frame, where it could stay mapped.
///
/// ## What it finds
///
/// A `glMapBuffer` or `glMapBufferRange` without `GL_MAP_PERSISTENT_BIT`, in its bound or DSA form,
/// that runs on every frame together with an unmap, on a target that has `glBufferStorage`.
///
/// ## Why it matters
///
/// Each map may wait for the driver's thread or the GPU. A persistent mapping is made once. The
/// program must then keep from overwriting what the GPU still reads, usually with fences.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.5-core
/// void animate(float *vertices);
///
/// void run(GLFWwindow *window, GLuint buffer) {
///   while (!glfwWindowShouldClose(window)) {
///     animate(glMapNamedBufferRange(buffer, 0, 4096, GL_MAP_WRITE_BIT));
///     glUnmapNamedBuffer(buffer);
///     glDrawArrays(GL_POINTS, 0, 256);
///     glfwSwapBuffers(window);
///   }
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.5-core
/// void animate(float *vertices);
/// void wait_for_last_draw(void);
///
/// void run(GLFWwindow *window, GLuint buffer) {
///   const GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
///   glNamedBufferStorage(buffer, 4096, NULL, access);
///   float *vertices = glMapNamedBufferRange(buffer, 0, 4096, access);
///   while (!glfwWindowShouldClose(window)) {
///     wait_for_last_draw();
///     animate(vertices);
///     glDrawArrays(GL_POINTS, 0, 256);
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
/// The code must be known to run on every frame; `opengl.FrameFunctions` names more such functions.

#include "Analysis/Frames.h"
#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

class PedanticUsePersistentMapping : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return Called.Name.starts_with("glMapBuffer") || Called.Name.starts_with("glMapNamedBuffer");
    });
  }

  void check(const GlCall &Call) override {
    const std::optional<uint32_t> Access = Call.argument("access").constant();
    const bool IsRange = Call.argument("length").exists();
    if (IsRange && (!Access || (*Access & gl::MapPersistentBit) != 0))
      return;
    const FrameReason *Why = model().frames().everyFrame(Call);
    if (!Why || !unmapsAnything() || !model().targetAt(Call).provides(gl::Cmd::BufferStorage))
      return;
    // The call is not marked: what else is wrong with it is another mistake.
    report(
        Call.site().expr().getExprLoc(),
        "this buffer is mapped and unmapped on every frame, so each frame may wait for the driver; "
        "give it storage with GL_MAP_PERSISTENT_BIT and map it once")
        .note(Why->Where, Why->Text);
  }

  /// The unmap is often under a test of the pointer, which does not count as every frame.
  bool unmapsAnything() {
    if (!Unmaps)
      Unmaps = hasCall(model(), gl::Action::Unmap);
    return *Unmaps;
  }

  std::optional<bool> Unmaps;
};

} // namespace

OPENGL_DEFINE_CHECK(PedanticUsePersistentMapping)

} // namespace opengl_tidy
