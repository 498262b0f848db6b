// RUN: %check opengl-pedantic-dithered-copy %s %t
#include <GL/gl.h>

void unknown_callers(void) { glCopyPixels(0, 0, 4, 4, GL_COLOR); }

int main(void) {
  glCopyPixels(0, 0, 4, 4, GL_COLOR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: dithering is on by default, so the copied pixels are dithered a second time
  glCopyPixels(0, 0, 4, 4, GL_DEPTH);
  glDisable(GL_DITHER);
  glCopyPixels(0, 0, 4, 4, GL_COLOR);
  glEnable(GL_DITHER);
  glCopyPixels(0, 0, 4, 4, GL_COLOR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: dithering is on, so
}
