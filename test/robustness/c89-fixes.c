/* Fixes put no declaration after a statement.

// RUN: %check opengl-use-immutable-storage %s %t --target gl-4.5-core --fix-notes -- -std=c89 -pedantic-errors
*/

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

GLuint sprite(int width, int height, const void *pixels) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glGenerateMipmap(GL_TEXTURE_2D);
  return texture;
}

GLuint sky(int size, const void *const *faces) {
  GLuint texture;
  int i;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_CUBE_MAP, texture);
  for (i = 0; i < 6; ++i)
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGBA8, size, size, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, faces[i]);
  glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
  return texture;
}

/*
// CHECK-MESSAGES-DAG: :13:3: warning: {{.*}} [opengl-use-immutable-storage]
// CHECK-MESSAGES-DAG: :24:5: warning: {{.*}} [opengl-use-immutable-storage]
// CHECK-FIXES: {{^}}  {{[{]$}}
// CHECK-FIXES-NEXT: int mipLevels = 1;
// CHECK-FIXES: {{^}}    {{[{]$}}
// CHECK-FIXES-NEXT: int mipLevels = 1;
*/
