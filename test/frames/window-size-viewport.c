// RUN: %check opengl-window-size-viewport %s %t --suffix ,DPI -- %glad -DFLAG=SDL_WINDOW_ALLOW_HIGHDPI
// RUN: %check opengl-window-size-viewport %s %t -- %glad -DFLAG=0
#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <SDL2/SDL_events.h>

void asked(GLFWwindow *window, GLuint target, float scale) {
  int width, h;
  glfwGetWindowSize(window, &width, &h);
  // CHECK-SUGGESTED: glfwGetFramebufferSize(window, &width, &h);
  glViewport(0, 0, width / 2, h);
  // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: the viewport has the window's size in points
  glClear(GL_COLOR_BUFFER_BIT);
  glViewport(0, 0, width * scale, h * scale);
  glViewport(0, 0, width, h);
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  glViewport(0, 0, width, h);
}

static void resized(GLFWwindow *window, int across, int down) {
  glViewport(0, 0, across, down);
  // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: the viewport has
}
void made(void) {
  GLFWwindow *window = glfwCreateWindow(800, 600, "", 0, 0);
  glfwMakeContextCurrent(window);
  glfwSetWindowSizeCallback(window, resized);
  // CHECK-SUGGESTED: glfwSetFramebufferSizeCallback(window, resized);
  glViewport(0, 0, 800, 600);
  // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: the viewport has
  glViewport(0, 0, 256, 256);
}

void sdl(const SDL_Event *event) {
  int across, down;
  SDL_Window *window = SDL_CreateWindow("", 0, 0, 8, 8, SDL_WINDOW_OPENGL | FLAG);
  SDL_GetWindowSize(window, &across, &down);
  // CHECK-SUGGESTED-DPI: SDL_GL_GetDrawableSize(window, &across, &down);
  glViewport(0, 0, across, down);
  // CHECK-MESSAGES-DPI: :[[@LINE-1]]:20: warning: the viewport has
  glViewport(0, 0, event->window.data1, event->window.data2);
  // CHECK-MESSAGES-DPI: :[[@LINE-1]]:20: warning: the viewport has
}
