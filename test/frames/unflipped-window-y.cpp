// RUN: %check opengl-unflipped-window-y %s %t
#include <GL/freeglut_std.h>
#include <GLFW/glfw3.h>
#include <SDL2/SDL_events.h>
#include <glm/ext/matrix_projection.hpp>
#include <glm/mat4x4.hpp>

int height;
char pixel[4];

void direct(GLFWwindow *window, float scale) {
  double x, y;
  glfwGetCursorPos(window, &x, &y);
  glScissor(x, floor(y * scale) - 8, 16, 16);
  // CHECK-MESSAGES: :[[@LINE-1]]:16: warning: the mouse's y counts from the top but glScissor
  glScissor(x, height - 1 - y * scale, 16, 16);
  glScissor(y, x, 16, 16);
}

static void readAt(int x, int y) {
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: the mouse's y
}
static int doubled(int value) { return value * 2; }
void event(const SDL_Event &event) {
  readAt(event.button.x, doubled(event.button.y));
  glScissor(0, doubled(height - event.button.y), 1, 1);
}

static int lastY, flippedY, dragStart;
static void onMouse(int, int, int, int y) {
  lastY = dragStart = y;
  flippedY = height - y;
}
static void onMotion(int x, int y) {
  y = height - y;
  glScissor(x, y, 1, 1);
}
void later(const double *matrix, const int *viewport, double *out) {
  glutMouseFunc(onMouse);
  glutMotionFunc(onMotion);
  gluUnProject(0, lastY, 0, matrix, matrix, viewport, out, out, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: {{.*}} but gluUnProject counts
  gluUnProject(0, flippedY, 0, matrix, matrix, viewport, out, out, out);
  glScissor(0, lastY - dragStart, 1, 1);
}

void ray(const glm::mat4 &view, const glm::vec4 &viewport) {
  glm::unProject(glm::vec3(0, lastY, 0), view, view, viewport);
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: {{.*}} but unProject counts
  const glm::vec3 far(0, lastY, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: {{.*}} but unProject counts
  glm::unProject(far, view, view, viewport);
  glm::vec3 near(0, lastY, 0);
  near.y = height - near.y;
  glm::unProject(near, view, view, viewport);
  glm::unProject(glm::vec3(0, lastY, 0), view, view, glm::vec4(0, height, 8, -height));
}

struct Camera {
  void getViewport(int viewport[4]) const;
};
void flippedByCamera(const Camera &camera) {
  int viewport[4];
  camera.getViewport(viewport);
  gluPickMatrix(0, lastY, 4, 4, viewport);
}

struct Click {
  int Across, Down;
};
static Click LastClick;
static glm::vec2 LastMove, FlippedMove;
void remember(const SDL_Event &Input, int Height) {
  LastClick = {Input.button.x, Input.button.y};
  LastMove = glm::vec2(Input.motion.x, Input.motion.y);
  FlippedMove = glm::vec2(Input.motion.x, Height - Input.motion.y);
}
void clipToRemembered() {
  glScissor(LastClick.Across, LastClick.Down, 1, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the mouse's y counts from the top
  glScissor(LastMove.x, LastMove.y, 1, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the mouse's y counts from the top
  glScissor(FlippedMove.x, FlippedMove.y, 1, 1);
}

struct Probe {
  int Row;
  explicit Probe(int Given) : Row(Given) {}
  void clip() const { glScissor(0, glm::max(Row, 0), 1, 1); }
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the mouse's y counts from the top
};
void probeAt(const SDL_MouseButtonEvent &Press) { Probe(Press.y).clip(); }

struct AnyVector {
  int Down;
  explicit AnyVector(int Given) : Down(Given) {}
};
void clipToOther(const SDL_MouseButtonEvent &Press, int Bottom) {
  const AnyVector Mouse(Press.y), Corner(Bottom);
  glScissor(0, Corner.Down, 1, 1);
}

struct Extent {
  Extent(float x, float y) : x(x), y(y) {}
  float x, y;
};
Extent cursorOf(GLFWwindow *window) {
  double x, y;
  glfwGetCursorPos(window, &x, &y);
  return Extent(x, y);
}
void clipTo(const Extent &display, int bottom) {
  const int fb_height = display.y;
  glScissor(0, fb_height - bottom, 1, 1);
}
