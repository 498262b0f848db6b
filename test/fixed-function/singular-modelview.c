// RUN: %check opengl-singular-modelview %s %t
#include <GL/glut.h>

void unseen(void);
static void quad(void) { glRectf(0, 0, 1, 1); }

void lit_shadow(void) {
  glEnable(GL_LIGHTING);
  glPushMatrix();
  glScalef(1, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this flattens the modelview matrix while lighting is on, so the normals and shading are undefined
  glutSolidCube(1);
  glPopMatrix();
}

void clipped(void) {
  static const GLfloat shadow[16] = {1, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1};
  glMatrixMode(GL_MODELVIEW);
  glMultMatrixf(shadow);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this flattens the modelview matrix while a clip plane is on
  glDisable(GL_LIGHTING);
  glEnable(GL_CLIP_PLANE1);
  quad();
}

void correct(int flat, int count) {
  glDisable(GL_CLIP_PLANE1);
  glEnable(GL_LIGHTING);
  glMatrixMode(GL_PROJECTION);
  glScalef(1, 1, 0);
  glMatrixMode(GL_MODELVIEW);
  quad();
  glPushMatrix();
  if (flat)
    glScalef(1, 0, 1);
  if (flat)
    glDisable(GL_LIGHTING);
  quad();
  glPopMatrix();
  glEnable(GL_LIGHTING);
  quad();
  for (int height = 0; height < count; ++height) {
    glLoadIdentity();
    glScalef(1, height, 1);
    quad();
  }
  glScalef(1, 0, 1);
  unseen();
  quad();
}
