// RUN: %check opengl-use-after-delete %s %t -- %glad
#include <glad/gl.h>

void rebuild(GLuint list) {
  glDeleteLists(list, 1);
  glNewList(list, GL_COMPILE);
  glEndList();
  glCallList(list);
}

void calls_nothing(GLuint list) {
  glDeleteLists(list, 1);
  glCallList(list);
  // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: this display list is already deleted
}
