// RUN: %check opengl-legacy-mipmap-generation %s %t --target gl-3.0-compat
// RUN: %check opengl-legacy-mipmap-generation %s %t --target gl-2.1-compat --suffix OLD
#include <GL/glew.h>

void old(const void *rgba) {
  glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_GENERATE_MIPMAP is deprecated
  glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE);
  gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA8, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: gluBuild2DMipmaps scales on the CPU
}

void fallback(int is_modern, const void *rgba) {
  if (is_modern)
    glGenerateMipmap(GL_TEXTURE_2D);
  else
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA8, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
}

void guarded(void) {
  if (!GLEW_VERSION_3_0)
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
}
