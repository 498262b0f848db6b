// Shows the images named on the command line, circling in a window.

#include "renderer.h"

#include <GLFW/glfw3.h>

#include <cstdio>

static void run(GLFWwindow *window, int count, char **paths) {
  Renderer renderer;
  for (int i = 0; i < count; ++i)
    renderer.addSprite(paths[i]);

  while (!glfwWindowShouldClose(window)) {
    int width = 0, height = 0;
    glfwGetFramebufferSize(window, &width, &height);
    renderer.draw(width, height, static_cast<float>(glfwGetTime()));
    glFlush();
    glfwSwapBuffers(window);
    glfwPollEvents();
  }
}

int main(int argc, char **argv) {
  if (!glfwInit())
    return 1;
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_COMPAT_PROFILE);
  GLFWwindow *window = glfwCreateWindow(640, 640, "Sprites", nullptr, nullptr);
  if (!window) {
    std::fputs("OpenGL 3.3 is not available\n", stderr);
    glfwTerminate();
    return 1;
  }

  glfwMakeContextCurrent(window);
  const bool loaded = glewInit() == GLEW_OK;
  if (loaded)
    run(window, argc - 1, argv + 1);
  glfwTerminate();
  return loaded ? 0 : 1;
}
