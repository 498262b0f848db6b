// RUN: %check opengl-missing-clear %s %t -- %glad
#include <glad/gl.h>

static void scene(void) {
  glDepthMask(GL_TRUE);
  glClear(GL_DEPTH_BUFFER_BIT);
  glDrawArrays(GL_TRIANGLES, 0, 36);
  glDepthMask(GL_FALSE);
  glDisable(GL_DEPTH_TEST);
}

void overlay(void) {
  scene();
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glDrawArrays(GL_TRIANGLES, 0, 6);
}

void second_scene(void) {
  scene();
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glDepthMask has turned off writes to the depth buffer
  glEnable(GL_DEPTH_TEST);
  glDrawArrays(GL_TRIANGLES, 0, 6);
}
