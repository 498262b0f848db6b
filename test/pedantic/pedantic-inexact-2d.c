// RUN: %check opengl-pedantic-inexact-2d %s %t
// RUN: %check opengl-pedantic-inexact-2d %s %t --suffix PROGRAM -- -DPROGRAM
#include <GL/glut.h>

static void project(int w, int h) {
  glViewport(0, 0, w, h);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluOrtho2D(0, w, h, 0);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
}

#ifdef PROGRAM
static void display(void) {
  glBegin(GL_POINTS);
  // CHECK-MESSAGES-PROGRAM: :[[@LINE-1]]:3: warning: these points lie on the edges of pixels
  glVertex2i(4, 4);
  glEnd();
}

int main(void) {
  glutReshapeFunc(project);
  glutDisplayFunc(display);
  glutMainLoop();
}
#else
void inexact(int w, int h, int x, const void *image) {
  project(w, h);
  glTranslatef(x, 8, 0);
  glBegin(GL_LINE_LOOP);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: these lines lie on the edges of pixels, so drivers differ in which pixels they fill
  glVertex2f(x, 1);
  glVertex2f(x, 9);
  glEnd();
  glRectf(x + 0.5f, 1, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the edge of this rectangle runs through the centres of pixels
  glRasterPos2f(0.5f, 0.5f);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the edge of this image
  glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, image);
}

static void line(void) {
  glBegin(GL_LINES);
  glVertex2i(1, 1);
  glVertex2i(9, 1);
  glEnd();
}

void correct(int w, int h) {
  line();
  project(w, h);
  glRecti(0, 0, 1, 1);
  glBegin(GL_LINES);
  glVertex2f(1, 0.5f);
  glVertex2f(9, 0.5f);
  glEnd();
  glPushMatrix();
  glTranslatef(0.375f, 0.375f, 0);
  line();
  glPopMatrix();
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glOrtho(0, 100, 0, 100, -1, 1);
  line();
}
#endif
