// A DSA call that the header declares with too few parameters is not written.

// RUN: %check opengl-use-dsa %s %t --target gl-4.5-core
#include <GL/glcorearb.h>

extern PFNGLBINDFRAMEBUFFERPROC glBindFramebuffer;
extern PFNGLCLEARBUFFERFIPROC glClearBufferfi;
extern PFNGLDRAWBUFFERPROC glDrawBuffer;
extern PFNGLNAMEDFRAMEBUFFERDRAWBUFFERPROC glNamedFramebufferDrawBuffer;
void glClearNamedFramebufferfi(GLuint framebuffer, GLenum buffer, GLfloat depth, GLint stencil);

void clear(GLuint target) {
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  glDrawBuffer(GL_NONE);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glDrawBuffer works on whatever is bound
  // CHECK-FIXES: glNamedFramebufferDrawBuffer(target, GL_NONE);
  glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0);
  // CHECK-FIXES: glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0);
}
