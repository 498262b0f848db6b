// RUN: %check opengl-unbalanced-scope %s %t -- %glad
#include <glad/gl.h>

struct Sky {
  Sky();
  GLuint list;
};

Sky::Sky() : list(glGenLists(1)) {
  glNewList(list, GL_COMPILE);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glNewList is never closed
  glRectf(0, 0, 1, 1);
}

struct SavedMatrix {
  SavedMatrix();
  ~SavedMatrix();
};

SavedMatrix::SavedMatrix() { glPushMatrix(); }
