// A callback starts in the matrix mode that the callbacks leave.

// RUN: %check opengl-cumulative-transform %s %t
// RUN: %tidy --checks=opengl-cumulative-transform %s -- -DPROJECTION 2>&1 | FileCheck %s --allow-empty --check-prefix=QUIET
// QUIET-NOT: warning:
#include <GL/glut.h>

static void reshape(int width, int height) {
  glLoadIdentity();
  glMatrixMode(GL_PROJECTION);
  gluOrtho2D(0, width, 0, height);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this multiplies the matrix left by the last resize
  glMatrixMode(GL_MODELVIEW);
}

void install(void) {
  glutReshapeFunc(reshape);
#ifdef PROJECTION
  glMatrixMode(GL_PROJECTION);
#endif
}
