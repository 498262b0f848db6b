// RUN: %check opengl-mag-filter-mipmap %s %t -- %glad_mx
#include <glad/gl.h>

struct Window {
  GladGLContext gl;
};

void smooth(GladGLContext *gl, struct Window *window) {
  gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:59: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  window->gl.SamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: window->gl.SamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}
