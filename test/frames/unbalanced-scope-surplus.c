// RUN: %check opengl-unbalanced-scope %s %t
#include <GL/glut.h>

static void display(void) {
  glPushMatrix();
  glRectf(0, 0, 1, 1);
  glPopMatrix();
  glPopMatrix();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glPopMatrix has no glPushMatrix before it
  glPopMatrix();
  glutSwapBuffers();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutCreateWindow("");
  glutDisplayFunc(display);
  glutMainLoop();
}
