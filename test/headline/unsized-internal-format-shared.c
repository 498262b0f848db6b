// RUN: %check opengl-unsized-internal-format %s %t -- %glad
#include <glad/gl.h>

void also_built_for_es2(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, p);
#ifndef USE_GLES2
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGB is an unsized
  // CHECK-FIXES: 0, GL_RGB8, 4
#endif
}

void elsewhere_in_the_file(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, p);
}
