// RUN: %check opengl-missing-flush,opengl-redundant-flush-before-swap %s %t -- -DMODE=GLUT_SINGLE
// RUN: %check opengl-missing-flush %s %t --suffix DOUBLE -- -DMODE=GLUT_DOUBLE
#include <GL/freeglut_std.h>

void elsewhere(void);
int isEmpty;

static void never(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  glRectf(0, 0, 1, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this frame has no swap and nothing flushes after this call
}
static void notAlways(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this frame has no swap and nothing flushes
  if (isEmpty)
    return;
  glRectf(0, 0, 1, 1);
  glFlush();
}
static void byQuery(void) {
  glRectf(0, 0, 1, 1);
  glGetError();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this frame has no swap and leaves its flush to a query
}
static void toFront(void) {
  glDrawBuffer(GL_FRONT);
  glRectf(0, 0, 1, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this frame has no swap
  // CHECK-MESSAGES-DOUBLE: :[[@LINE-2]]:3: warning: this frame has no swap
}
static void flushed(void) {
  glRectf(0, 0, 1, 1);
  glFlush();
  glutSwapBuffers();
}
static void handedOn(void) {
  glRectf(0, 0, 1, 1);
  elsewhere();
}

int main(void) {
  glutInitDisplayMode(MODE);
  glutCreateWindow("");
  glutDisplayFunc(never);
  glutDisplayFunc(notAlways);
  glutDisplayFunc(byQuery);
  glutDisplayFunc(toFront);
  glutDisplayFunc(flushed);
  glutDisplayFunc(handedOn);
  glutMainLoop();
}
