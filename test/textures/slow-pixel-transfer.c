// RUN: %check opengl-slow-pixel-transfer %s %t --option FrameFunctions=frame -- %glad
#include <glad/gl.h>
#define UPLOAD(t, side, format, type) glTextureSubImage2D(t, 0, 0, 0, side, side, format, type, data)

void depth(int w, int h, float *data) {
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  glReadPixels(0, 0, w, h, GL_DEPTH_COMPONENT, GL_FLOAT, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:48: warning: the depth buffer holds integers
  glReadPixels(w / 2, h / 2, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, data);
}

void float_depth(GLuint fbo, float *data) {
  GLuint t;
  glCreateTextures(GL_TEXTURE_2D, 1, &t);
  glTextureStorage2D(t, 1, GL_DEPTH_COMPONENT32F, 512, 512);
  glBindFramebuffer(GL_FRAMEBUFFER, fbo);
  glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, t, 0);
  glReadPixels(0, 0, 512, 512, GL_DEPTH_COMPONENT, GL_FLOAT, data);
}

static GLuint video;
void once(const void *data) {
  glCreateTextures(GL_TEXTURE_2D, 1, &video);
  glTextureStorage2D(video, 1, GL_RGBA8, 512, 512);
  UPLOAD(video, 512, GL_RGB, GL_FLOAT);
}
void frame(const void *data) {
  UPLOAD(video, 512, GL_RGB, GL_UNSIGNED_BYTE);
  // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: GL_RGB does not match the texture's GL_RGBA8, {{.*}} transfer GL_RGBA,
  UPLOAD(video, 512, GL_RGBA, GL_FLOAT);
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: GL_FLOAT does not match {{.*}} transfer GL_UNSIGNED_BYTE,
  UPLOAD(video, 512, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV);
  UPLOAD(video, 4, GL_RGBA, GL_FLOAT);
}
