// RUN: %check opengl-static-lifetime-wrapper,opengl-call-without-context %s %t
// Globals that follow the owner of the context are made after it and destroyed before it.
#include <GLFW/glfw3.h>

struct Window {
  Window() { glfwMakeContextCurrent(glfwCreateWindow(1, 1, "", nullptr, nullptr)); }
  ~Window() { glfwTerminate(); }
};
struct Texture {
  Texture() { glGenTextures(1, &name); }
  ~Texture() { glDeleteTextures(1, &name); }
  GLuint name = 0;
};

static Window window;
static Texture atlas;

int main() { glClear(GL_COLOR_BUFFER_BIT); }
