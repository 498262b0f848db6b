// A correct program that cleans up after a failed start, and wants no depth test.
// RUN: %check opengl-depth-write-without-test,opengl-call-without-context %s %t
#include <GL/gl.h>
#include <GLFW/glfw3.h>
#include <stdlib.h>

static GLuint spark;

static void quit(int status) {
  glDeleteTextures(1, &spark);
  exit(status);
}

int main(void) {
  if (!glfwInit())
    quit(1);
  GLFWwindow *window = glfwCreateWindow(8, 8, "", 0, 0);
  glfwMakeContextCurrent(window);
  glDisable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  while (!glfwWindowShouldClose(window)) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glVertexPointer(3, GL_FLOAT, 0, 0);
    glDrawArrays(GL_TRIANGLES, 0, 36);
    glfwSwapBuffers(window);
  }
  quit(0);
}
