// RUN: %check opengl-redundant-flush-before-swap %s %t -- %glad
#include <glad/gl.h>

#include <EGL/egl.h>
#include <GLFW/glfw3.h>
#include <pthread.h>
#include <time.h>

typedef struct HDC__ *HDC;
int SwapBuffers(HDC);
namespace sf {
struct Window {
  void display();
};
} // namespace sf
struct wxGLCanvas {
  virtual bool SwapBuffers();
};
void drawScene();
void publish(GLsync);

void plain(GLFWwindow *window) {
  drawScene(); // plain
  glFlush();
  glfwSwapBuffers(window);
  // CHECK-MESSAGES: :[[@LINE-2]]:3: warning: glFlush just before the swap repeats what the swap does
  // CHECK-FIXES: drawScene(); // plain
  // CHECK-FIXES-NEXT: glfwSwapBuffers(window);
}

void waits(EGLDisplay display, EGLSurface surface) {
  drawScene(); // waits
  glFinish();
  eglSwapBuffers(display, surface);
  // CHECK-MESSAGES: :[[@LINE-2]]:3: warning: glFinish just before the swap makes the CPU wait
  // CHECK-FIXES: drawScene(); // waits
  // CHECK-FIXES-NEXT: glFinish();
  // CHECK-SUGGESTED: drawScene(); // waits
  // CHECK-SUGGESTED-NEXT: eglSwapBuffers(display, surface);
}

static void present(HDC device) { SwapBuffers(device); }
static void endScene() {
  glFlush();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glFlush just before
}
void throughHelpers(HDC device, int &frames) {
  endScene();
  ++frames;
  present(device);
}

void exported() {
  glFlush(); // exported
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glFlush just before
  // CHECK-FIXES: glFlush(); // exported
}
void toolkits(sf::Window &window, wxGLCanvas *canvas) {
  exported();
  window.display();
  glFlush();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glFlush just before
  canvas->SwapBuffers();
}

void someOnlyFlush(GLFWwindow *window, bool isDouble) {
  glFlush();
  if (isDouble)
    glfwSwapBuffers(window);
}

void fenced(GLFWwindow *window) {
  publish(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
  glFlush();
  glfwSwapBuffers(window);
}

static long ticks() { return clock(); }
long timed(GLFWwindow *window) {
  glFinish();
  const long done = ticks();
  glfwSwapBuffers(window);
  return done;
}

double timedWithSwap(GLFWwindow *window) {
  const double start = glfwGetTime();
  drawScene();
  glFinish();
  glfwSwapBuffers(window);
  return glfwGetTime() - start;
}

void animated(GLFWwindow *window) {
  while (!glfwWindowShouldClose(window)) {
    glUniform1f(0, glfwGetTime());
    glFinish();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glFinish just before
    glfwSwapBuffers(window);
  }
}

static void wake(pthread_cond_t *ready) { pthread_cond_signal(ready); }
void handsOver(GLFWwindow *window, GLFWwindow *other, pthread_cond_t *ready) {
  glFlush();
  wake(ready);
  glfwSwapBuffers(window);
  glFlush();
  glfwMakeContextCurrent(other);
  glfwSwapBuffers(other);
  glFlush();
  drawScene();
  glfwSwapBuffers(other);
}

struct Mailbox {
  void SwapBuffers();
};
void SwapBuffers(Mailbox *);
void ownSwap(Mailbox *box) {
  glFinish();
  box->SwapBuffers();
  glFinish();
  SwapBuffers(box);
}

void tidiesUp(GLFWwindow *window) {
  glFinish();
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glFinish just before the swap
  glPopMatrix();
  glDisable(GL_BLEND);
  glfwSwapBuffers(window);
}

static void wait_for_gpu() { glFinish(); }
void offered(GLFWwindow *window, bool low_latency) {
  if (low_latency)
    wait_for_gpu();
  glfwSwapBuffers(window);
}
