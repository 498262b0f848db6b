// RUN: %check opengl-pedantic-use-persistent-mapping %s %t --target gl-4.4-core
// RUN: %check opengl-pedantic-use-persistent-mapping %s %t --target gl-4.3-core --suffix OLD
#include <GL/glew.h>
#include <GLFW/glfw3.h>

int is_dirty(void);

static void update(void) {
  float *data = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: this buffer is mapped and unmapped on every frame
  if (data) {
    *data = 1;
    glUnmapBuffer(GL_ARRAY_BUFFER);
  }
}

void run(GLFWwindow *window) {
  glMapBufferRange(GL_UNIFORM_BUFFER, 0, 16, GL_MAP_WRITE_BIT);
  glUnmapBuffer(GL_UNIFORM_BUFFER);
  while (!glfwWindowShouldClose(window)) {
    update();
    if (is_dirty()) {
      glMapBufferRange(GL_UNIFORM_BUFFER, 0, 16, GL_MAP_WRITE_BIT);
      glUnmapBuffer(GL_UNIFORM_BUFFER);
    }
    glfwSwapBuffers(window);
  }
}
