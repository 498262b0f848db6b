// RUN: %check opengl-mag-filter-mipmap %s %t
#include <glbinding/gl33core/gl.h>

void qualified() {
  gl::glTexParameteri(gl::GL_TEXTURE_2D, gl::GL_TEXTURE_MAG_FILTER, gl::GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:69: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: gl::glTexParameteri(gl::GL_TEXTURE_2D, gl::GL_TEXTURE_MAG_FILTER, gl::GL_LINEAR);
}

using namespace gl33core;

void unqualified() {
  glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}
