// RUN: %check opengl-missing-bind %s %t --target gl-3.3-core -- -DLAST=0
// RUN: %check opengl-missing-bind %s %t --target gl-3.3-core --suffix KEPT -- -DLAST=Points -DKEPT
#include <GL/glew.h>
#include <GL/freeglut_std.h>

static GLuint Array, Points;

static void stream(int X, int Y) {
  glBindVertexArray(Array);
  glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof X, &X);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glBufferSubData is called with no buffer bound
}

#ifndef KEPT
static void reshape(int Width, int) {
  glUniform1i(0, Width);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glUniform1i is called with no program bound
}
#endif

int main(int Count, char **Arguments) {
  glutInit(&Count, Arguments);
  glutCreateWindow("window");
  glewInit();
  glGenVertexArrays(1, &Array);
  glGenBuffers(1, &Points);
  glBindBuffer(GL_ARRAY_BUFFER, Points);
  glBufferData(GL_ARRAY_BUFFER, 4, nullptr, GL_STREAM_DRAW);
  glBindBuffer(GL_ARRAY_BUFFER, LAST);
  glutMotionFunc(stream);
#ifndef KEPT
  glutReshapeFunc(reshape);
#endif
  glutMainLoop();
}
