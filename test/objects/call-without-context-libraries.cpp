// The life of a context in each window library. The calls without a comment are right.

// RUN: %check opengl-call-without-context %s %t --suffix GLUT -- -DGLUT -isystem %S/Inputs
// RUN: %check opengl-call-without-context %s %t --suffix EGL -- -DEGL -isystem %S/Inputs
// RUN: %check opengl-call-without-context %s %t --suffix WGL -- -DWGL -isystem %S/Inputs
// RUN: %check opengl-call-without-context %s %t --suffix GLX -- -DGLX -isystem %S/Inputs
// RUN: %check opengl-call-without-context %s %t --suffix SFML -- -DSFML -isystem %S/Inputs
// RUN: %check opengl-call-without-context %s %t --suffix WX -- -DWX -isystem %S/Inputs
#include <GL/gl.h>

#if defined(GLUT)
#include <GL/freeglut.h>
#elif defined(EGL)
#include <EGL/egl.h>
#elif defined(GLX)
#include <GL/glx.h>
#elif defined(SFML)
#include <SFML/Window/Window.hpp>
#else
#include <other-windows.h>
#endif

#ifdef GLUT
int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-GLUT: :[[@LINE-1]]:3: warning: glClear is called before a context is current,
  const int window = glutCreateWindow("");
  glClear(GL_COLOR_BUFFER_BIT);
  glutDestroyWindow(window);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-GLUT: :[[@LINE-1]]:3: warning: glClear is called after the context is destroyed,
  glutCreateWindow("");
  glClear(GL_COLOR_BUFFER_BIT);
  glutExit();
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-GLUT: :[[@LINE-1]]:3: warning: glClear is called after the context is destroyed,
}
#endif

#ifdef EGL
int main(int argc, char **argv) {
  EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  eglInitialize(display, nullptr, nullptr);
  EGLContext context = eglCreateContext(display, nullptr, EGL_NO_CONTEXT, nullptr);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-EGL: :[[@LINE-1]]:3: warning: glClear is called before a context is current,
  eglMakeCurrent(display, nullptr, nullptr, context);
  glClear(GL_COLOR_BUFFER_BIT);
  eglMakeCurrent(display, nullptr, nullptr, EGL_NO_CONTEXT);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-EGL: :[[@LINE-1]]:3: warning: glClear is called after the context is released,
  eglMakeCurrent(display, nullptr, nullptr, context);
  eglDestroyContext(display, context); // It lives as long as it is current.
  glClear(GL_COLOR_BUFFER_BIT);
  eglReleaseThread();
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-EGL: :[[@LINE-1]]:3: warning: glClear is called after the context is released,
}
#endif

#ifdef WGL
int main(int argc, char **argv) {
  HGLRC context = wglCreateContext(nullptr);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-WGL: :[[@LINE-1]]:3: warning: glClear is called before a context is current,
  wglMakeCurrent(nullptr, context);
  glClear(GL_COLOR_BUFFER_BIT);
  wglMakeCurrent(nullptr, nullptr);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-WGL: :[[@LINE-1]]:3: warning: glClear is called after the context is released,
  wglMakeCurrent(nullptr, context);
  glClear(GL_COLOR_BUFFER_BIT);
  wglDeleteContext(context);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-WGL: :[[@LINE-1]]:3: warning: glClear is called after the context is destroyed,
}
#endif

#ifdef GLX
int main(int argc, char **argv) {
  GLXContext context = glXCreateContext(nullptr, nullptr, nullptr, True);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-GLX: :[[@LINE-1]]:3: warning: glClear is called before a context is current,
  glXMakeCurrent(nullptr, 1, context);
  glXDestroyContext(nullptr, context); // It lives as long as it is current.
  glClear(GL_COLOR_BUFFER_BIT);
  glXMakeCurrent(nullptr, None, nullptr);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-GLX: :[[@LINE-1]]:3: warning: glClear is called after the context is released,
}
#endif

#ifdef SFML
int main(int argc, char **argv) {
  sf::Window window;
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-SFML: :[[@LINE-1]]:3: warning: glClear is called before a context is current,
  window.create(sf::VideoMode(64, 64), "");
  glClear(GL_COLOR_BUFFER_BIT);
  window.setActive(false);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-SFML: :[[@LINE-1]]:3: warning: glClear is called after the context is released,
  window.setActive();
  glClear(GL_COLOR_BUFFER_BIT);
  window.close();
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES-SFML: :[[@LINE-1]]:3: warning: glClear is called after the context is destroyed,
}
#endif

#ifdef WX
class Canvas : public wxGLCanvas {
  Canvas() : context(this) {
    glClear(GL_COLOR_BUFFER_BIT);
    // CHECK-MESSAGES-WX: :[[@LINE-1]]:5: warning: glClear is called in a widget's constructor,
    SetCurrent(context);
    glClear(GL_COLOR_BUFFER_BIT);
  }
  void paint() {
    context.SetCurrent(*this);
    glClear(GL_COLOR_BUFFER_BIT);
  }
  wxGLContext context;
};
#endif
