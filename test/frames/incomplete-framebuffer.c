// RUN: %check opengl-incomplete-framebuffer %s %t --target gl-4.5-core -- %glad
// RUN: %check opengl-incomplete-framebuffer %s %t --target 'gl-3.3-core;gles-3.0' --suffix ,OLD -- %glad
#include <glad/gl.h>

static GLuint target(void) {
  GLuint name;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  return name;
}
static GLuint empty(void) {
  GLuint name;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  return name;
}
static GLuint image(GLenum format) {
  const GLuint name = empty();
  glTexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, 0);
  return name;
}
#define ATTACH(point, name, level) glFramebufferTexture(GL_FRAMEBUFFER, point, name, level)

void formats(void) {
  ATTACH(GL_DEPTH_ATTACHMENT, image(GL_RGBA8), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: an image of format GL_RGBA8 cannot serve as GL_DEPTH_ATTACHMENT
  ATTACH(GL_DEPTH_STENCIL_ATTACHMENT, image(GL_DEPTH_COMPONENT24), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: an image of format GL_DEPTH_COMPONENT24
  ATTACH(GL_COLOR_ATTACHMENT1, image(GL_DEPTH24_STENCIL8), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: an image of format GL_DEPTH24_STENCIL8
  ATTACH(GL_COLOR_ATTACHMENT0, image(GL_SRGB8), 0);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:3: warning: an image of format GL_SRGB8
  ATTACH(GL_DEPTH_ATTACHMENT, image(GL_DEPTH24_STENCIL8), 0);
  ATTACH(GL_COLOR_ATTACHMENT0, image(GL_R32UI), 0);
}

void toWindow(GLuint name, GLuint texture) {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, name);
  ATTACH(GL_COLOR_ATTACHMENT0, texture, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this attaches to framebuffer 0
}

void storage(void) {
  target();
  ATTACH(GL_COLOR_ATTACHMENT0, empty(), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the image attached here has no storage
  ATTACH(GL_COLOR_ATTACHMENT1, image(GL_R8), 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the image attached here has no storage
  ATTACH(GL_COLOR_ATTACHMENT2, empty(), 1);
  glTexStorage2D(GL_TEXTURE_2D, 2, GL_R8, 8, 8);
  glCheckFramebufferStatus(GL_FRAMEBUFFER);
}

void samples(GLuint depth) {
  target();
  ATTACH(GL_COLOR_ATTACHMENT0, image(GL_R8), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the image attached here has one sample
  glNamedRenderbufferStorageMultisample(depth, 4, GL_DEPTH_COMPONENT24, 8, 8);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
  glClear(GL_COLOR_BUFFER_BIT);
}

void depthOnly(GLuint depth) {
  target();
  ATTACH(GL_DEPTH_ATTACHMENT, depth, 0);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:3: warning: {{.*}} call glDrawBuffer(GL_NONE) and glReadBuffer(GL_NONE)
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  target();
  ATTACH(GL_DEPTH_ATTACHMENT, depth, 0);
  glDrawBuffer(GL_NONE);
  glReadBuffer(GL_NONE);
  glClear(GL_DEPTH_BUFFER_BIT);
}

void feedback(GLuint scene) {
  ATTACH(GL_COLOR_ATTACHMENT0, scene, 0);
  glBindTexture(GL_TEXTURE_2D, scene);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this texture is bound for a draw that also writes it
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

struct Pass {
  GLuint framebuffer, colour;
};
void makePass(struct Pass *pass) {
  glCreateFramebuffers(1, &pass->framebuffer);
  glCreateTextures(GL_TEXTURE_2D, 1, &pass->colour);
  glTextureStorage2D(pass->colour, 1, GL_RGBA8, 8, 8);
  glNamedFramebufferTexture(pass->framebuffer, GL_COLOR_ATTACHMENT0, pass->colour, 0);
}
void blur(const struct Pass *into, const struct Pass *from) {
  glBindFramebuffer(GL_FRAMEBUFFER, into->framebuffer);
  glBindTextureUnit(0, from->colour);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glBindTextureUnit(0, into->colour);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this texture is bound for a draw
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void noFeedback(GLuint depth, GLuint other) {
  target();
  const GLuint staysBound = image(GL_RGBA8);
  ATTACH(GL_COLOR_ATTACHMENT0, staysBound, 0);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  ATTACH(GL_DEPTH_ATTACHMENT, depth, 0);
  glEnable(GL_DEPTH_TEST);
  glDepthMask(GL_FALSE);
  glBindTexture(GL_TEXTURE_2D, depth);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glBindTexture(GL_TEXTURE_2D, staysBound);
  glBindTexture(GL_TEXTURE_2D, other);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

static GLuint turn_targets[2], turn_images[2];
void make_turns(void) {
  glGenFramebuffers(2, turn_targets);
  glGenTextures(2, turn_images);
  for (int i = 0; i < 2; ++i) {
    glBindTexture(GL_TEXTURE_2D, turn_images[i]);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 8, 8);
    glBindFramebuffer(GL_FRAMEBUFFER, turn_targets[i]);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, turn_images[i], 0);
  }
}
void take_turns(void) {
  glBindFramebuffer(GL_FRAMEBUFFER, turn_targets[0]);
  glBindTexture(GL_TEXTURE_2D, turn_images[1]);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glBindFramebuffer(GL_FRAMEBUFFER, turn_targets[1]);
  glBindTexture(GL_TEXTURE_2D, turn_images[1]);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this texture is bound for a draw that also writes it
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

GLenum sized_too_late(void) {
  GLuint target, image;
  GLsizei side = 0;
  glCreateRenderbuffers(1, &image);
  glNamedRenderbufferStorage(image, GL_RGBA8, side, side);
  glCreateFramebuffers(1, &target);
  glNamedFramebufferRenderbuffer(target, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, image);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the image attached here has no storage
  return glCheckNamedFramebufferStatus(target, GL_FRAMEBUFFER);
}

GLenum lists_two_and_attaches_one(GLuint image) {
  const GLenum both[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
  GLuint target;
  glGenFramebuffers(1, &target);
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, image, 0);
  glDrawBuffers(2, both);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:3: warning: nothing is attached to GL_COLOR_ATTACHMENT1
  return glCheckFramebufferStatus(GL_FRAMEBUFFER);
}
