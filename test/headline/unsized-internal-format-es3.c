// RUN: %check opengl-unsized-internal-format %s %t --target gles-3.2
#include <GLES3/gl32.h>

void copied(GLuint from, GLuint to) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RG, 4, 4, 0, GL_RG, GL_UNSIGNED_BYTE, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RG is an unsized
  // CHECK-FIXES: GL_TEXTURE_2D, 0, GL_RG8,
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA is an unsized
  // CHECK-FIXES: GL_TEXTURE_2D, 0, GL_RGBA, 4,
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 4, 4, 4, 0, GL_RGBA, GL_FLOAT, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA is an unsized
  glCopyImageSubData(from, GL_TEXTURE_2D, 0, 0, 0, 0, to, GL_TEXTURE_3D, 0, 0, 0, 0, 4, 4, 1);
}

void updated_with_another_type(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGB is an unsized
  // CHECK-FIXES: GL_TEXTURE_2D, 0, GL_RGB, 4,
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, p);
}

void no_sized_form(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 4, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, p);
}
