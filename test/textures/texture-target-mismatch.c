// RUN: %check opengl-texture-target-mismatch %s %t -- %glad
#include <glad/gl.h>
#include <stddef.h>

static GLuint fixed(GLenum target, GLenum format) {
  GLuint t;
  glCreateTextures(target, 1, &t);
  glTextureStorage2D(t, 1, format, 8, 8);
  return t;
}
static GLuint one_mutable_level(void) {
  GLuint t;
  glGenTextures(1, &t);
  glBindTexture(GL_TEXTURE_2D, t);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  return t;
}
#define COPY(a, b) glCopyImageSubData(a, GL_TEXTURE_2D, 0, 0, 0, 0, b, GL_TEXTURE_2D, 0, 0, 0, 0, 8, 8, 1)

static GLuint sky;
void make_sky(void) { sky = fixed(GL_TEXTURE_CUBE_MAP, GL_RGBA8); }
void use_sky(void) {
  glBindTexture(GL_TEXTURE_CUBE_MAP, sky);
  glBindTexture(GL_TEXTURE_2D, 0);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_NEGATIVE_X, sky, 0);
  glBindTexture(GL_TEXTURE_2D, sky);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: the texture has the target GL_TEXTURE_CUBE_MAP and cannot be used as GL_TEXTURE_2D
}

void same_function(void) {
  GLuint t = one_mutable_level();
  glBindTexture(GL_TEXTURE_3D, t);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: the texture has the target GL_TEXTURE_2D and
  glTextureStorage3D(t, 1, GL_RGBA8, 8, 8, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTextureStorage3D does not apply to a texture with the target GL_TEXTURE_2D
}

void views(void) {
  GLuint v[4], flat = fixed(GL_TEXTURE_2D, GL_RGBA8);
  glGenTextures(4, v);
  glTextureView(v[0], GL_TEXTURE_2D_ARRAY, flat, GL_R32F, 0, 1, 0, 1);
  glTextureView(v[1], GL_TEXTURE_3D, flat, GL_RGBA8, 0, 1, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:23: warning: a texture with the target GL_TEXTURE_2D cannot be viewed as GL_TEXTURE_3D
  glTextureView(v[2], GL_TEXTURE_2D, flat, GL_RGBA16F, 0, 1, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:44: warning: GL_RGBA8 cannot be viewed as GL_RGBA16F
  glTextureView(v[3], GL_TEXTURE_2D, one_mutable_level(), GL_RGBA8, 0, 1, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the source of a view must have immutable storage
}

void copies(void) {
  GLuint bytes = fixed(GL_TEXTURE_2D, GL_RGBA8), word = fixed(GL_TEXTURE_2D, GL_R32UI);
  GLuint wide = fixed(GL_TEXTURE_2D, GL_RGBA16F), loose = one_mutable_level();
  COPY(bytes, word);
  COPY(bytes, wide);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glCopyImageSubData cannot copy between the formats GL_RGBA8 and GL_RGBA16F
  COPY(bytes, loose);
  // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: this texture is incomplete
  glTextureParameteri(loose, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  COPY(bytes, loose);
}

// One field holds textures of either kind.
struct texture { GLuint id; int is_cube; };
void make_flat(struct texture *t) { t->id = fixed(GL_TEXTURE_2D, GL_RGBA8); }
void make_cube(struct texture *t) { t->id = fixed(GL_TEXTURE_CUBE_MAP, GL_RGBA8); }
void bind(struct texture *t) { glBindTexture(t->is_cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, t->id); }
