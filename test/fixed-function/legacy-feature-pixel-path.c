// RUN: %check opengl-legacy-feature %s %t -- %glad
// RUN: %check opengl-legacy-feature %s %t --suffix ,PLAIN -- %glad -DPLAIN
#include <glad/gl.h>

void gl2psDrawPixels(int, int, const void *);

void exported(const void *image) {
  glDrawPixels(4, 4, GL_RGB, GL_FLOAT, image);
  gl2psDrawPixels(4, 4, image);
}

void tinted(const void *image) {
#ifndef PLAIN
  glPixelTransferf(GL_RED_SCALE, 2);
#endif
  glDrawPixels(4, 4, GL_RGB, GL_FLOAT, image);
  // CHECK-MESSAGES-PLAIN: :[[@LINE-1]]:3: warning: glDrawPixels
}
