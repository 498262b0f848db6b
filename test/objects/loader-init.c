// RUN: %check opengl-loader-init,opengl-call-without-context %s %t
#include <GL/glew.h>
#include <GLFW/glfw3.h>
#include <SDL2/SDL.h>
#include <assert.h>
#include <stdbool.h>
#include <stdio.h>

int negated(void) {
  if (!glewInit()) {
    // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: glewInit returns 0 when it has worked, which is taken for a failure here, so the program gives up exactly when it could run; compare it with GLEW_OK
    puts("GLEW failed");
    return 0;
  }
  return 1;
}

int stored(void) {
  GLenum status = glewInit();
  if (status != GL_TRUE)
    // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: glewInit returns 0
    return -1;
  return 0;
}

bool returned(void) { return glewInit(); }
// CHECK-MESSAGES: :[[@LINE-1]]:30: warning: glewInit returns 0

bool right(void) {
  if (glewInit())
    return false;
  if (!glewInit())
    puts("ready");
  assert(glewInit() == GLEW_OK);
  return glewInit() == GLEW_OK;
}

void early(void) {
  GLFWwindow *window = glfwCreateWindow(64, 64, "", NULL, NULL);
  glewInit();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glewInit runs while no context is current, so it loads nothing and the first call through it crashes; make the context current first
  glfwMakeContextCurrent(window);
  glUseProgram(0);
}

void reset(void) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this hint comes before glfwInit, which resets it
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwInit();
}

void late(void) {
  SDL_Init(SDL_INIT_VIDEO);
  SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 24);
  SDL_InitSubSystem(SDL_INIT_AUDIO);
  SDL_Window *window = SDL_CreateWindow("", 0, 0, 64, 64, SDL_WINDOW_OPENGL);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_CreateContext(window);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this hint comes after SDL_GL_CreateContext, so the program runs without what it asks for; give the hints before that call
  glewInit();
}

void open_tool_window(void);
void second_window(void) {
  glfwInit();
  glfwCreateWindow(64, 64, "", NULL, NULL);
  glfwWindowHint(GLFW_SAMPLES, 4);
  open_tool_window();
}

int compared_with_true(void) {
  return glewInit() == GL_TRUE ? 1 : 2;
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glewInit returns 0 when it has worked
}

int compared_with_one_error(void) { return glewInit() == GLEW_ERROR_NO_GL_VERSION ? 1 : 2; }

int has_been_resized(void);
void main_loop_that_remakes_its_context(SDL_Window *window) {
  glewInit();
  for (;;)
    if (has_been_resized())
      SDL_GL_CreateContext(window);
}
