// RUN: %check opengl-pedantic-pixel-order %s %t
// RUN: %check opengl-pedantic-pixel-order %s %t --target gles-3.0 --suffix ES
#include <GL/glew.h>

void converted(void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:52: warning: GL_RGB bytes make pixels of 24 bits
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB8, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: hardware has no 24-bit format like GL_RGB8
  glReadPixels(0, 0, 4, 4, GL_BGR, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: GL_BGR bytes make pixels of 24 bits
  GLuint texture;
  glCreateTextures(GL_TEXTURE_2D, 1, &texture);
  glTextureStorage2D(texture, 1, GL_RGBA8, 4, 4);
  glTextureSubImage2D(texture, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: some drivers keep GL_RGBA8 with blue first
}

void correct(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_BGRA, GL_UNSIGNED_BYTE, p);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, 0);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8_SNORM, 4, 4, 0, GL_RGBA, GL_BYTE, p);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB32F, 4, 4, 0, GL_RGB, GL_FLOAT, p);
}
