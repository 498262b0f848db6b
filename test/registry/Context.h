// A headless Mesa context with one object of each kind, ready for any command to work on.

#ifndef OPENGL_TIDY_TEST_REGISTRY_CONTEXT_H
#define OPENGL_TIDY_TEST_REGISTRY_CONTEXT_H

#include "Registry/Commands.h"
#include <EGL/egl.h>
#include <cstdint>
#include <map>

namespace opengl_tidy::gl::test {

class Context {
public:
  /// Ends the program if Mesa cannot make the context.
  explicit Context(Api Family);
  ~Context();
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

  ApiVersion version() const { return Actual; }
  bool has(const Command &C) const;

  /// The name of the object of this kind; there is a texture for each target.
  uintptr_t object(ObjectKind Kind, uint32_t TextureTarget) const;

  /// Replaces the textures, buffers and framebuffer with new ones.
  void renewObjects();
  /// Starts again from the default state.
  void restart();

private:
  void open();
  void close();
  void createProgram();
  void createObjects();
  void createTexture(uint32_t Target);
  void deleteObjects();

  ApiVersion Actual;
  EGLDisplay Display = EGL_NO_DISPLAY;
  EGLContext Handle = EGL_NO_CONTEXT;
  EGLSurface Surface = EGL_NO_SURFACE;
  std::map<ObjectKind, uint32_t> Names;
  std::map<uint32_t, uint32_t> Textures;
  void *Fence = nullptr;
};

} // namespace opengl_tidy::gl::test

#endif
