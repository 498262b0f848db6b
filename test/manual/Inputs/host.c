// Loads an example with its scene, runs it on Mesa and prints the outcome.
//
// Usage: host LIBRARY. The library's globals are constructed before there is a context.

#include "headless.h"

#include "scene.h"
#include <dlfcn.h>

// GLEW's header cannot follow the prototypes.
extern GLboolean glewExperimental;
GLenum glewInit(void);

#ifdef HEADLESS_ES
#define VERSION "#version 320 es\nprecision highp float;\n"
#else
#define VERSION "#version 450\n"
#endif

static EGLDisplay Display;
static EGLSurface Surface;
static EGLContext Context;

void observe(const char *What, long Number) { printf("%s: %ld\n", What, Number); }

const GLubyte *somePixels(void) {
  static GLubyte Pixels[1 << 16];
  for (unsigned I = 0; I < sizeof Pixels; ++I)
    Pixels[I] = (GLubyte)((I * 2654435761U) >> 13);
  return Pixels;
}

const char *someImageFile(void) {
  static const char Path[] = "picture.ppm";
  FILE *File = fopen(Path, "wb");
  headlessRequire(File && fputs("P6 2 2 255\n~!!!~!!!~~~!", File) >= 0 && fclose(File) == 0,
                  "cannot write picture.ppm");
  return Path;
}

GLuint someTexture(void) {
  GLuint Texture = 0;
  glGenTextures(1, &Texture);
  glBindTexture(GL_TEXTURE_2D, Texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, somePixels());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  return Texture;
}

GLuint useFragmentShader(const char *Text) {
  char Fragment[2048];
  snprintf(Fragment, sizeof Fragment, VERSION "in vec2 uv; out vec4 color;\n%s", Text);
  const GLuint Program = headlessProgram(VERSION "out vec2 uv; void main() {"
                                                 "  uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);"
                                                 "  gl_Position = vec4(uv * 2.0 - 1.0, 0, 1); }",
                                         Fragment);
  glUseProgram(Program);
  return Program;
}

void coverWindow(void) {
  GLuint Array = 0;
  glGenVertexArrays(1, &Array);
  glBindVertexArray(Array);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  glDeleteVertexArrays(1, &Array);
}

void showTexture(GLenum Target) {
  useFragmentShader(
      Target == GL_TEXTURE_CUBE_MAP
          ? "uniform samplerCube image; void main() { color = texture(image, vec3(uv, 0.5)); }"
          : "uniform sampler2D image; void main() { color = texture(image, uv); }");
  coverWindow();
}

void setContextCurrent(int IsCurrent) {
  if (IsCurrent)
    eglMakeCurrent(Display, Surface, Surface, Context);
  else
    eglMakeCurrent(Display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

int main(int Count, char **Arguments) {
  headlessRequire(Count == 2, "usage: host LIBRARY");
  void *Library = dlopen(Arguments[1], RTLD_LAZY);
  void (*Scene)(void) = Library ? (void (*)(void))dlsym(Library, "scene") : NULL;
  headlessRequire(Scene != NULL, dlerror());

  headlessStart(3, 2);
  Display = eglGetCurrentDisplay();
  Surface = eglGetCurrentSurface(EGL_DRAW);
  Context = eglGetCurrentContext();
  // It loads the entry points, and only then complains that there is no GLX display.
  glewExperimental = GL_TRUE;
  (void)glewInit();
  (void)glGetError();

  Scene();
  setContextCurrent(1);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  headlessReport();
  // The destructors of globals would run without a context.
  fflush(stdout);
  _Exit(EXIT_SUCCESS);
}
