// RUN: %check opengl-uncreated-object %s %t -- %glad
#include <glad/gl.h>

const void *read_pixels(void);

void reserved(void) {
  GLuint texture, layout, buffers[2];
  glGenTextures(1, &texture);
  const void *pixels = read_pixels();
  glTextureStorage2D(texture, 1, GL_RGBA8, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: this name from glGenTextures was never bound, so it is no texture yet and glTextureStorage2D fails with GL_INVALID_OPERATION; make it with glCreateTextures
  glTextureSubImage2D(texture, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glCreateVertexArrays(1, &layout);
  glGenBuffers(2, buffers);
  glVertexArrayVertexBuffer(layout, 0, buffers[0], 0, 8);
  glVertexArrayElementBuffer(layout, buffers[1]);
  // CHECK-MESSAGES: :[[@LINE-1]]:38: warning: this name from glGenBuffers was never bound
}

static GLuint target;
void make_target(void) { glGenFramebuffers(1, &target); }
void attach(GLuint texture) { glNamedFramebufferTexture(target, GL_COLOR_ATTACHMENT0, texture, 0); }
// CHECK-MESSAGES: :[[@LINE-1]]:57: warning: this name from glGenFramebuffers was never bound

void views(GLuint source) {
  GLuint created, bound, fresh;
  glCreateTextures(GL_TEXTURE_2D, 1, &created);
  glTextureView(created, GL_TEXTURE_2D, source, GL_RGBA8, 0, 1, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: glCreateTextures has already made a texture of this name
  glGenTextures(1, &bound);
  glBindTexture(GL_TEXTURE_2D, bound);
  glTextureView(bound, GL_TEXTURE_2D, source, GL_RGBA8, 0, 1, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: glBindTexture has already made a texture
  glGenTextures(1, &fresh);
  glTextureView(fresh, GL_TEXTURE_2D, source, GL_RGBA8, 0, 1, 0, 1);
  glBindTextureUnit(0, fresh);
}

void touch(GLuint name);
void created(void) {
  GLuint bound, passed, old, sampler;
  glGenBuffers(1, &bound);
  glBindBuffer(GL_ARRAY_BUFFER, bound);
  glNamedBufferData(bound, 4, 0, GL_STATIC_DRAW);
  glGenBuffers(1, &passed);
  touch(passed);
  glNamedBufferData(passed, 4, 0, GL_STATIC_DRAW);
  glGenTextures(1, &old);
  glTextureParameteriEXT(old, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glGenerateTextureMipmap(old);
  glGenSamplers(1, &sampler);
  glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}
