// RUN: %check opengl-negative-homogeneous-coord %s %t
#include <GL/gl.h>

static void corner(float w) {
  glVertex4f(1, 1, 0, w);
  // CHECK-MESSAGES: :[[@LINE-1]]:23: warning: the w coordinate is negative, so drivers may clip or interpolate the primitive wrongly; negate all four coordinates
}

void negative(void) {
  corner(1);
  corner(-1);
  const GLfloat projected[] = {0, 0, 0, -0.5f};
  glTexCoord4fv(projected);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: the q coordinate is negative
  static const GLfloat line[] = {0, 0, 0, 1, 1, 1, 0, -1};
  glVertexPointer(4, GL_FLOAT, 0, line);
  // CHECK-MESSAGES: :[[@LINE-1]]:35: warning: the w coordinate is negative
}

void correct(float w) {
  glVertex4f(-1, -1, -1, 0);
  glMultiTexCoord4f(GL_TEXTURE0, -1, -1, -1, w);
  static const GLfloat flat[] = {0, 0, 1, -1};
  glVertexPointer(2, GL_FLOAT, 0, flat);
}
