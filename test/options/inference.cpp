// The target that each way of asking for a context gives, as a finding names it.

// DEFINE: %{tidy} = %tidy --quiet --checks='-*,opengl-unavailable-api' %s --
// DEFINE: %{is} = 2>&1 | FileCheck %s --implicit-check-not error: -DTARGET
// RUN: %{tidy} -DGLFW %{is}=gl-3.3-core
// RUN: %{tidy} -DGLFW_ES %{is}=gles-3.1
// RUN: %{tidy} -DGLFW_ANY_PROFILE %{is}=gl-4.1-compat
// RUN: %{tidy} -DGLFW_BRANCHES %{is}=gl-3.3-core
// RUN: %{tidy} -DGLFW_TABLE %{is}=gl-3.2-core
// RUN: %{tidy} -DSDL %{is}='gl-3.2-core or gles-2.0'
// RUN: %{tidy} -DGLUT %{is}=gl-3.3-compat
// RUN: %{tidy} -DEGL %{is}=gles-3.0
// RUN: %{tidy} -DEGL -DEGL_DESKTOP %{is}=gl-3.0-compat
// RUN: %{tidy} -DARB=glX '-DBEFORE=0,0,0,0' %{is}=gl-4.0-core
// RUN: %{tidy} -DARB=wgl '-DBEFORE=0,0' %{is}=gl-4.0-core
// RUN: %{tidy} -DSFML %{is}=gl-3.3-core
// RUN: %{tidy} -DSFML -DSFML_MEMBERS %{is}=gl-4.1-core
// RUN: %{tidy} -DQT %qt %{is}=gl-3.2-core
// RUN: %{tidy} '-DWX=CoreProfile().OGLVersion(3, 2)' %{is}=gl-3.2-core
// RUN: %{tidy} '-DWX=CompatibilityProfile().MajorVersion(3).MinorVersion(3)' %{is}=gl-3.3-compat
// RUN: %{tidy} '-DWX=ES2().OGLVersion(3, 0)' %{is}=gles-3.0
// RUN: %{tidy} -DWEB -D__EMSCRIPTEN__ %{is}=webgl-2.0
// CHECK: warning: glCreateBuffers is not in [[TARGET]], so
// CHECK: note: the context is requested here

// No floor: a version from elsewhere, a second context of any version, or hints that come too late.
// RUN: %{tidy} -DGLFW_UNKNOWN | count 0
// RUN: %{tidy} -DGLFW_FALLBACK | count 0
// RUN: %{tidy} -DGLFW_LATE | count 0

// The option outranks the request.
// RUN: %check opengl-unavailable-api %s %t --target gl-4.5-core -- -DGLFW

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GLFW/glfw3.h>

void draw(GLuint *name) { glCreateBuffers(1, name); }

#if defined(GLFW) || defined(GLFW_BRANCHES) || defined(GLFW_TABLE) || defined(GLFW_UNKNOWN) ||     \
    defined(GLFW_FALLBACK)
GLFWwindow *open(int major, int minor) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  return glfwCreateWindow(64, 64, "", nullptr, nullptr);
}
#endif

#if defined(GLFW)
void start() { open(3, 3); }
#elif defined(GLFW_BRANCHES)
void start(bool fancy) { open(fancy ? 4 : 3, fancy ? 1 : 3); }
#elif defined(GLFW_TABLE)
void start() {
  static const int versions[][2] = {{4, 6}, {4, 1}, {3, 2}};
  for (const auto &each : versions)
    if (open(each[0], each[1]))
      break;
}
#elif defined(GLFW_UNKNOWN)
void start(int major) { open(major, 3); }
#elif defined(GLFW_FALLBACK)
void start() {
  if (open(3, 3))
    return;
  glfwDefaultWindowHints();
  glfwCreateWindow(64, 64, "", nullptr, nullptr);
}
#elif defined(GLFW_LATE)
void start() {
  glfwCreateWindow(64, 64, "", nullptr, nullptr);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
}
#elif defined(GLFW_ES)
void hints() {
  glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
}
#elif defined(GLFW_ANY_PROFILE)
void hints() {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
}

#elif defined(SDL)
#include <SDL2/SDL_video.h>
void start(SDL_Window *window) {
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 2);
  if (SDL_GL_CreateContext(window))
    return;
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 2);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
  SDL_GL_CreateContext(window);
}

#elif defined(GLUT)
#include <GL/freeglut.h>
void start() {
  glutInitContextVersion(3, 3);
  glutInitContextProfile(GLUT_COMPATIBILITY_PROFILE);
  glutCreateWindow("");
}

#elif defined(EGL)
#include <EGL/egl.h>
void start(EGLDisplay display, EGLConfig config) {
  EGLint attributes[] = {EGL_CONTEXT_CLIENT_VERSION, 3, EGL_NONE};
#ifdef EGL_DESKTOP
  eglBindAPI(EGL_OPENGL_API);
#else
  eglBindAPI(EGL_OPENGL_ES_API);
#endif
  eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
}

#elif defined(ARB)
#define JOIN(a, b) a##b
#define CREATE(prefix) JOIN(prefix, CreateContextAttribsARB)
extern void *(*glXCreateContextAttribsARB)(void *, void *, void *, int, const int *);
extern void *(*wglCreateContextAttribsARB)(void *, void *, const int *);
void start() {
  static const int attributes[] = {0x2091, 4, 0x2092, 0, 0};
  CREATE(ARB)(BEFORE, attributes);
}

#elif defined(SFML)
#include <SFML/Window/Window.hpp>
void start() {
  sf::ContextSettings settings(24, 8, 0, 3, 3, sf::ContextSettings::Core);
#ifdef SFML_MEMBERS
  settings.majorVersion = 4;
  settings.minorVersion = 1;
#endif
  sf::Window window(sf::VideoMode(64, 64), "", sf::Style::Default, settings);
}

#elif defined(QT)
#include <QSurfaceFormat>
void start() {
  QSurfaceFormat format;
  format.setVersion(3, 2);
  format.setProfile(QSurfaceFormat::CoreProfile);
  QSurfaceFormat::setDefaultFormat(format);
}

#elif defined(WX)
struct wxGLContextAttrs {
  wxGLContextAttrs &CoreProfile(), &CompatibilityProfile(), &ES2(), &OGLVersion(int, int),
      &MajorVersion(int), &MinorVersion(int);
  void EndList();
};
void start(wxGLContextAttrs &attributes) { attributes.WX.EndList(); }

#elif defined(WEB)
struct EmscriptenWebGLContextAttributes {
  int majorVersion, minorVersion;
};
extern "C" void emscripten_webgl_init_context_attributes(EmscriptenWebGLContextAttributes *);
extern "C" int emscripten_webgl_create_context(const char *,
                                               const EmscriptenWebGLContextAttributes *);
void start() {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  emscripten_webgl_create_context("#canvas", &attributes);
}
#endif
