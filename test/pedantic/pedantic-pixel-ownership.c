// RUN: %check opengl-pedantic-pixel-ownership %s %t
// RUN: %check opengl-pedantic-pixel-ownership %s %t --suffix PROGRAM -- -DPROGRAM
#include <GL/glew.h>
#include <GL/glut.h>

#ifdef PROGRAM
static void mouse(int button, int state, int x, int y) {
  GLubyte color[4];
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
  // CHECK-MESSAGES-PROGRAM: :[[@LINE-1]]:3: warning: glReadPixels reads the window's own pixels
}

int main(void) {
  glutCreateWindow("picking");
  glutMouseFunc(mouse);
  glutMainLoop();
}
#else
void capture(GLuint scene, void *p) {
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, p);
  glBindFramebuffer(GL_FRAMEBUFFER, scene);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, p);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glCopyTexSubImage2D reads the window's own pixels, so covered parts of the window give garbage
}
#endif

#ifndef PROGRAM
void read_selected(void *pixels) {
  glReadBuffer(GL_COLOR_ATTACHMENT0);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glReadBuffer(GL_FRONT);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glReadPixels reads the window's own pixels
}
#endif
