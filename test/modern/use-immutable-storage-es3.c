// RUN: %check opengl-use-immutable-storage %s %t --target gles-3.0
#include <GLES3/gl3.h>

void load(const void *p) {
  GLuint names[2];
  glGenTextures(2, names);
  glBindTexture(GL_TEXTURE_2D, names[0]);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 4, 4, 0, GL_RED, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D gives the texture mutable storage
  // CHECK-FIXES: glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8, 4, 4);
  glBindTexture(GL_TEXTURE_2D, names[1]);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 4, 4, 0, GL_ALPHA, GL_UNSIGNED_BYTE, p);
}
