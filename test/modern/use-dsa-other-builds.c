// Calls that this build leaves out still find their objects bound after a fix.

// RUN: %check opengl-use-dsa,opengl-use-immutable-storage %s %t --target gl-4.5-core -- %glad -DNDEBUG
#include <assert.h>
#include <glad/gl.h>

static void expectComplete(void) {
  assert(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
}

void asserted(GLuint texture) {
  GLuint target;
  glCreateFramebuffers(1, &target);
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glFramebufferTexture works on whatever is bound
  // CHECK-FIXES: glBindFramebuffer(GL_FRAMEBUFFER, target);
  // CHECK-FIXES-NEXT: glNamedFramebufferTexture(target,
  expectComplete();
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void optional(void) {
  GLuint smooth;
  glCreateTextures(GL_TEXTURE_2D, 1, &smooth);
  glBindTexture(GL_TEXTURE_2D, smooth);
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexStorage2D works on whatever is bound
  // CHECK-FIXES: glBindTexture(GL_TEXTURE_2D, smooth);
  // CHECK-FIXES-NEXT: glTextureStorage2D(smooth,
#ifdef SMOOTH
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
#endif
  glBindTexture(GL_TEXTURE_2D, 0);
}

void unrelated(void) {
  GLuint plain;
  glCreateTextures(GL_TEXTURE_2D, 1, &plain);

  glBindTexture(GL_TEXTURE_2D, plain);

  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexStorage2D works on whatever is bound
  // CHECK-FIXES: glCreateTextures(GL_TEXTURE_2D, 1, &plain);
  // CHECK-FIXES-EMPTY:
  // CHECK-FIXES-NEXT: glTextureStorage2D(plain,
#ifdef LABELS
  glObjectLabel(GL_TEXTURE, plain, -1, "plain");
#endif
  glBindTexture(GL_TEXTURE_2D, 0);
}

void mipmapped(void) {
  static const GLubyte pixels[64];
  GLuint image;
  glCreateTextures(GL_TEXTURE_2D, 1, &image);
  glBindTexture(GL_TEXTURE_2D, image);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D gives the texture mutable storage
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8
  glTextureParameteri(image, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
#ifdef MIPMAPS
  glGenerateMipmap(GL_TEXTURE_2D);
#endif
  glDeleteTextures(1, &image);
}

void layout(void) {
  GLuint array;
  glGenVertexArrays(1,&array);
  glBindVertexArray(array);
  glVertexAttribBinding(
      0,
      1);
  // CHECK-MESSAGES: :[[@LINE-3]]:3: warning: glVertexAttribBinding works on whatever is bound
  // CHECK-FIXES: glVertexArrayAttribBinding(
  // CHECK-FIXES-NEXT: {{^}}      array,{{$}}
  // CHECK-FIXES-NEXT: {{^}}      0,{{$}}
  glVertexAttribBinding(1,1);
  // CHECK-FIXES: glVertexArrayAttribBinding(array,1,1);
}
