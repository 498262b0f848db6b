// How each window library is asked for a context. Only ContextRequests.cpp includes this.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_REQUESTTABLES_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_REQUESTTABLES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace opengl_tidy::requests {

enum class Library : uint8_t { Glfw, Sdl, Glut, Egl, Arb, Sfml, Qt, Wx, Emscripten };

enum class Setting : uint8_t { Major, Minor, Es, Core, Debug };

/// A number that a library takes. A setting other than the version is off if the number has a
/// bit of Off, and else on if it has a bit of On. With neither, it is off only if Off is 0.
struct Meaning {
  Setting Sets;
  uint32_t On = ~0U;
  uint32_t Off = 0;
};

/// A key of a hint or of an attribute list.
struct Key {
  Library Of;
  uint32_t Number;
  Meaning Means;
};

inline constexpr Key Keys[] = {
    {Library::Glfw, 0x22001, {Setting::Es, 2}},      // GLFW_CLIENT_API
    {Library::Glfw, 0x22002, {Setting::Major}},      // GLFW_CONTEXT_VERSION_MAJOR
    {Library::Glfw, 0x22003, {Setting::Minor}},      // GLFW_CONTEXT_VERSION_MINOR
    {Library::Glfw, 0x22007, {Setting::Debug}},      // GLFW_OPENGL_DEBUG_CONTEXT
    {Library::Glfw, 0x22008, {Setting::Core, 1, 2}}, // GLFW_OPENGL_PROFILE
    {Library::Sdl, 17, {Setting::Major}},            // SDL_GL_CONTEXT_MAJOR_VERSION
    {Library::Sdl, 18, {Setting::Minor}},            // SDL_GL_CONTEXT_MINOR_VERSION
    {Library::Sdl, 20, {Setting::Debug, 1}},         // SDL_GL_CONTEXT_FLAGS
    {Library::Sdl, 21, {Setting::Core, 1, 2}},       // SDL_GL_CONTEXT_PROFILE_MASK
    {Library::Sdl, 21, {Setting::Es, 4}},
    {Library::Egl, 0x3098, {Setting::Major}},      // EGL_CONTEXT_MAJOR_VERSION
    {Library::Egl, 0x30FB, {Setting::Minor}},      // EGL_CONTEXT_MINOR_VERSION
    {Library::Egl, 0x30FC, {Setting::Debug, 1}},   // EGL_CONTEXT_FLAGS_KHR
    {Library::Egl, 0x30FD, {Setting::Core, 1, 2}}, // EGL_CONTEXT_OPENGL_PROFILE_MASK
    {Library::Egl, 0x31B0, {Setting::Debug}},      // EGL_CONTEXT_OPENGL_DEBUG
    {Library::Arb, 0x2091, {Setting::Major}},      // WGL_ and GLX_CONTEXT_MAJOR_VERSION_ARB
    {Library::Arb, 0x2092, {Setting::Minor}},      // ..._MINOR_VERSION_ARB
    {Library::Arb, 0x2094, {Setting::Debug, 1}},   // ..._FLAGS_ARB
    {Library::Arb, 0x9126, {Setting::Core, 1, 2}}, // ..._PROFILE_MASK_ARB
    {Library::Arb, 0x9126, {Setting::Es, 4}},
};

/// A member of a struct of settings.
struct Member {
  llvm::StringLiteral Name;
  Meaning Means;
};

inline constexpr Member Members[] = {{"majorVersion", {Setting::Major}},
                                     {"minorVersion", {Setting::Minor}},
                                     {"attributeFlags", {Setting::Core, 1}},
                                     {"attributeFlags", {Setting::Debug, 4}}};

enum class Form : uint8_t {
  Sets,    ///< The argument is the setting.
  Implies, ///< The call turns the setting on, or off if Meaning::On is 0.
  Hint,    ///< The argument is a key, and the next one its value.
  List,    ///< The argument points to keys and values.
  Struct,  ///< Some argument is a struct of settings.
  Creates,
  Resets,
};

/// A function has a row for each thing that it does, in order.
struct Step {
  llvm::StringLiteral Function;
  Library Of;
  Form Does;
  unsigned Argument = 0;
  Meaning Means = {Setting::Major};
};

inline constexpr Step Steps[] = {
    {"glfwWindowHint", Library::Glfw, Form::Hint},
    {"glfwDefaultWindowHints", Library::Glfw, Form::Resets},
    {"glfwCreateWindow", Library::Glfw, Form::Creates},

    {"SDL_GL_SetAttribute", Library::Sdl, Form::Hint},
    {"SDL_GL_ResetAttributes", Library::Sdl, Form::Resets},
    {"SDL_GL_CreateContext", Library::Sdl, Form::Creates},

    {"glutInitContextVersion", Library::Glut, Form::Sets, 0, {Setting::Major}},
    {"glutInitContextVersion", Library::Glut, Form::Sets, 1, {Setting::Minor}},
    {"glutInitContextProfile", Library::Glut, Form::Sets, 0, {Setting::Core, 1, 2}},
    {"glutInitContextFlags", Library::Glut, Form::Sets, 0, {Setting::Debug, 1}},
    {"glutCreateWindow", Library::Glut, Form::Creates},

    // EGL_OPENGL_ES_API is 0x30A0 and EGL_OPENGL_API 0x30A2.
    {"eglBindAPI", Library::Egl, Form::Sets, 0, {Setting::Es, 0x80, 2}},
    {"eglCreateContext", Library::Egl, Form::List, 3},
    {"eglCreateContext", Library::Egl, Form::Creates},
    {"glXCreateContextAttribsARB", Library::Arb, Form::List, 4},
    {"glXCreateContextAttribsARB", Library::Arb, Form::Creates},
    {"wglCreateContextAttribsARB", Library::Arb, Form::List, 2},
    {"wglCreateContextAttribsARB", Library::Arb, Form::Creates},

    {"sf::ContextSettings::ContextSettings", Library::Sfml, Form::Sets, 3, {Setting::Major}},
    {"sf::ContextSettings::ContextSettings", Library::Sfml, Form::Sets, 4, {Setting::Minor}},
    {"sf::ContextSettings::ContextSettings", Library::Sfml, Form::Sets, 5, {Setting::Core, 1}},
    {"sf::ContextSettings::ContextSettings", Library::Sfml, Form::Sets, 5, {Setting::Debug, 4}},
    {"sf::Window::Window", Library::Sfml, Form::Struct},
    {"sf::Window::create", Library::Sfml, Form::Struct},
    {"sf::RenderWindow::RenderWindow", Library::Sfml, Form::Struct},
    {"sf::Context::Context", Library::Sfml, Form::Struct},

    {"QSurfaceFormat::setVersion", Library::Qt, Form::Sets, 0, {Setting::Major}},
    {"QSurfaceFormat::setVersion", Library::Qt, Form::Sets, 1, {Setting::Minor}},
    {"QSurfaceFormat::setMajorVersion", Library::Qt, Form::Sets, 0, {Setting::Major}},
    {"QSurfaceFormat::setMinorVersion", Library::Qt, Form::Sets, 0, {Setting::Minor}},
    {"QSurfaceFormat::setProfile", Library::Qt, Form::Sets, 0, {Setting::Core, 1, 2}},
    {"QSurfaceFormat::setRenderableType", Library::Qt, Form::Sets, 0, {Setting::Es, 2, 1}},
    {"QSurfaceFormat::setOption", Library::Qt, Form::Sets, 0, {Setting::Debug, 2}},
    {"QSurfaceFormat::setOptions", Library::Qt, Form::Sets, 0, {Setting::Debug, 2}},
    {"QGLFormat::setVersion", Library::Qt, Form::Sets, 0, {Setting::Major}},
    {"QGLFormat::setVersion", Library::Qt, Form::Sets, 1, {Setting::Minor}},
    {"QGLFormat::setProfile", Library::Qt, Form::Sets, 0, {Setting::Core, 1, 2}},

    {"wxGLContextAttrs::OGLVersion", Library::Wx, Form::Sets, 0, {Setting::Major}},
    {"wxGLContextAttrs::OGLVersion", Library::Wx, Form::Sets, 1, {Setting::Minor}},
    {"wxGLContextAttrs::MajorVersion", Library::Wx, Form::Sets, 0, {Setting::Major}},
    {"wxGLContextAttrs::MinorVersion", Library::Wx, Form::Sets, 0, {Setting::Minor}},
    {"wxGLContextAttrs::CoreProfile", Library::Wx, Form::Implies, 0, {Setting::Core}},
    {"wxGLContextAttrs::CompatibilityProfile", Library::Wx, Form::Implies, 0, {Setting::Core, 0}},
    {"wxGLContextAttrs::ES2", Library::Wx, Form::Implies, 0, {Setting::Es}},
    {"wxGLContextAttrs::DebugCtx", Library::Wx, Form::Implies, 0, {Setting::Debug}},

    {"emscripten_webgl_create_context", Library::Emscripten, Form::Implies, 0, {Setting::Es}},
    {"emscripten_webgl_create_context", Library::Emscripten, Form::Struct},
};

} // namespace opengl_tidy::requests

#endif
