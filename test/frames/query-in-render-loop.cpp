// Also covers which code is taken to run on every frame.
// RUN: %check opengl-query-in-render-loop %s %t --option 'FrameFunctions=game::scene :: TICK; hud' \
// RUN:   -- %glad
// RUN: not %tidy --checks=opengl-query-in-render-loop %s \
// RUN:   --config='{CheckOptions: {opengl.FrameFunctions: "draw()"}}' -- %glad 2>&1 | FileCheck %s --check-prefix=BAD
// BAD: invalid value 'draw()' for option 'opengl.FrameFunctions'
#include <glad/gl.h>

#include <GL/freeglut_std.h>
#include <GLFW/glfw3.h>
#include <assert.h>

static bool isInUse(GLint program) {
  GLint current;
  glGetIntegerv(GL_CURRENT_PROGRAM, &current);
  return current == program;
}
void assertsOnEveryFrame(GLFWwindow *window) {
  for (;;) {
    assert(isInUse(1));
    glfwSwapBuffers(window);
  }
}

GLint number;
bool more();
void draw();

static void setTint(GLuint program) {
  glUniform1f(glGetUniformLocation(program, "r"), 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: glGetUniformLocation searches the program
  glUniform1f(glGetUniformLocation(program, "g"), 1);
}
static void present(GLFWwindow *window) { glfwSwapBuffers(window); }
static void atStart() { glGetIntegerv(GL_MAX_SAMPLES, &number); }

static GLint cached(GLuint program) {
  static GLint location = -1;
  if (location >= 0)
    return location;
  return location = glGetUniformLocation(program, "cached");
}

void loop(GLFWwindow *window, GLuint program, GLuint query, bool wantsShot) {
  for (int level = 0; level < number; ++level) {
    atStart();
    while (more()) {
      if (!more())
        continue;
      static const GLint once = glGetUniformLocation(program, "once");
      glUniform1i(once, cached(program));
      setTint(program);
      if (wantsShot)
        glGetIntegerv(GL_PACK_ALIGNMENT, &number);
      glGetQueryObjectiv(query, GL_QUERY_RESULT_AVAILABLE, &number);
      glGetIntegerv(GL_TIMESTAMP, &number);
      glGetError();
      present(window);
      glFinish();
      // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: glFinish runs on every frame
    }
  }
}

void redrawsOnDemand(GLFWwindow *window) {
  for (;;)
    if (more()) {
      glGetIntegerv(GL_VIEWPORT, &number);
      // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: glGetIntegerv runs on every frame
      glfwSwapBuffers(window);
    }
}

void loadingScreen(GLFWwindow *window, const GLuint *programs, int count) {
  for (int i = 0; i < count; ++i) {
    number = glGetAttribLocation(programs[i], "position");
    glfwSwapBuffers(window);
  }
}

void benchmark(GLFWwindow *window, double &spent) {
  while (!glfwWindowShouldClose(window)) {
    const double start = glfwGetTime();
    draw();
    glFinish();
    spent += glfwGetTime() - start;
  }
}

struct Layer {
  virtual void paint() = 0;
};
struct Fog : Layer {
  void paint() override {
    do {
      glIsEnabled(GL_BLEND);
      // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: glIsEnabled runs on every frame
    } while (0);
  }
};
Layer *layer;
static void display() {
  if (!layer)
    return;
  layer->paint();
}
void registers() { glutDisplayFunc(display); }

struct QGLViewer {
  virtual void draw();
  virtual void init();
};
struct Viewer : QGLViewer {
  void init() override { glGetString(GL_VERSION); }
  void draw() override {
    glGetString(GL_VERSION);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glGetString runs on every frame
  }
};

class wxPaintEvent;
struct Canvas {
  void onPaint(wxPaintEvent &) {
    glGetIntegerv(GL_VIEWPORT, &number);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glGetIntegerv runs on every frame
  }
};

extern "C" void emscripten_set_main_loop(void (*)(), int, int);
void web() {
  const auto step = [] {
    glGetIntegerv(GL_VIEWPORT, &number);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glGetIntegerv runs on every frame
  };
  emscripten_set_main_loop(step, 0, 1);
}

namespace game {
struct Scene {
  void tick() {
    glGetIntegerv(GL_VIEWPORT, &number);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glGetIntegerv runs on every frame
  }
};
} // namespace game
void tick() { glGetIntegerv(GL_VIEWPORT, &number); }

static bool try_mode(int width) {
  GLFWwindow *window = glfwCreateWindow(width, width, "", nullptr, nullptr);
  glfwMakeContextCurrent(window);
  glfwSwapBuffers(window);
  GLint most;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &most);
  return most >= width;
}
void choose_mode(const int *widths) {
  bool works = false;
  int index;
  for (index = 0; !works && widths[index]; ++index)
    works = try_mode(widths[index]);
}
