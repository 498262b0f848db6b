// RUN: %check opengl-incomplete-texture %s %t -- %glad
// RUN: %check opengl-incomplete-texture %s %t --suffix SAMPLER -- %glad -DSAMPLER
#include <glad/gl.h>
#include <stddef.h>
#define BEGIN GLuint t; glGenTextures(1, &t); glBindTexture(GL_TEXTURE_2D, t)
#define IMAGE(level, side, data) glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, data)
#define SET(name, value) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_##name, value)
#define DRAW glDrawArrays(GL_TRIANGLES, 0, 3)
static GLubyte texels[4096];
void elsewhere(void);

#ifndef SAMPLER
GLuint empty_levels(void) {
  BEGIN;
  glTexStorage2D(GL_TEXTURE_2D, 4, GL_RGBA8, 8, 8);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: only level 0 gets pixels but GL_LINEAR_MIPMAP_LINEAR reads
  SET(MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  return t;
}

GLuint filled_levels(void) {
  BEGIN;
  glTexStorage2D(GL_TEXTURE_2D, 4, GL_RGBA8, 8, 8);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  SET(MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glGenerateMipmap(GL_TEXTURE_2D);
  return t;
}

GLuint default_filter(int side) {
  BEGIN;
  IMAGE(0, side, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the default minification filter needs mipmaps and the texture has none, so the texture is incomplete and reads as black; call glGenerateMipmap or set GL_TEXTURE_MIN_FILTER to GL_LINEAR
  SET(MAG_FILTER, GL_LINEAR);
  return t;
}

GLuint generated_on_one_path(int mipmaps) {
  BEGIN;
  SET(MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  IMAGE(0, 8, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the minification filter GL_LINEAR_MIPMAP_LINEAR needs mipmaps
  if (mipmaps)
    glGenerateMipmap(GL_TEXTURE_2D);
  return t;
}

void too_few_levels(void) {
  BEGIN;
  for (int level = 0, side = 8; side > 1; ++level, side /= 2)
    IMAGE(level, side, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: {{.*}} and level 3 is missing
  DRAW;
}

void level_of_wrong_size(void) {
  BEGIN;
  IMAGE(0, 2, texels);
  IMAGE(1, 2, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}} and level 1 has the wrong size or format
  DRAW;
}

static GLuint font;
void load_font(void) {
  glGenTextures(1, &font);
  glBindTexture(GL_TEXTURE_2D, font);
  IMAGE(0, 8, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the default minification filter
}
void draw_text(void) { glBindTexture(GL_TEXTURE_2D, font); DRAW; }

GLuint mipmaps_first(void) {
  BEGIN;
  glGenerateMipmap(GL_TEXTURE_2D);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glGenerateMipmap runs before the texture has its pixels
  IMAGE(0, 8, texels);
  return t;
}

GLuint mipmaps_before_pixels(void) {
  GLuint t;
  glCreateTextures(GL_TEXTURE_2D, 1, &t);
  glTextureStorage2D(t, 4, GL_RGBA8, 8, 8);
  glGenerateTextureMipmap(t);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glGenerateTextureMipmap runs before
  glTextureSubImage2D(t, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  return t;
}

GLuint linear_integers(void) {
  BEGIN;
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_R32UI, 8, 8);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR cannot filter the integer format GL_R32UI
  return t;
}

void integers_with_default_magnification(void) {
  BEGIN;
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8UI, 8, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the default filters cannot filter the integer format GL_R8UI
  SET(MIN_FILTER, GL_NEAREST);
  DRAW;
}

void unit_known_on_one_path(int fails) {
  glActiveTexture(GL_TEXTURE0);
  if (fails)
    elsewhere();
  BEGIN;
  IMAGE(0, 8, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the default minification filter
  SET(MAG_FILTER, GL_LINEAR);
}

// Silent.

void one_texel(void) { BEGIN; IMAGE(0, 1, texels); DRAW; }
void max_level(void) { BEGIN; IMAGE(0, 8, texels); SET(MAX_LEVEL, 0); DRAW; }
void immutable(void) { BEGIN; glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 8, 8); DRAW; }
void finished_elsewhere(void) { BEGIN; IMAGE(0, 8, texels); SET(WRAP_S, GL_REPEAT); elsewhere(); DRAW; }
GLuint for_a_sampler(void) { BEGIN; IMAGE(0, 8, texels); return t; }
void levels_at_run_time(int side) {
  BEGIN;
  for (int level = 0; side > 0; ++level, side /= 2)
    IMAGE(level, side, texels);
  DRAW;
}
GLuint same_condition(int mipmaps) {
  BEGIN;
  SET(MIN_FILTER, mipmaps ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
  IMAGE(0, 8, texels);
  if (mipmaps)
    glGenerateMipmap(GL_TEXTURE_2D);
  return t;
}
GLuint leaves_on_error(void) {
  BEGIN;
  IMAGE(0, 8, texels);
  if (glGetError())
    return 0;
  SET(MIN_FILTER, GL_LINEAR);
  return t;
}
void render_target(void) {
  BEGIN;
  IMAGE(0, 8, NULL);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, t, 0);
  DRAW;
}
static GLuint scene;
void make_scene(void) {
  glGenTextures(1, &scene);
  glBindTexture(GL_TEXTURE_2D, scene);
  IMAGE(0, 8, NULL);
  SET(MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}
void finish_scene(void) { glGenerateTextureMipmap(scene); }
#else
static void draw_with_sampler(int sets_filter) {
  GLuint sampler;
  glGenSamplers(1, &sampler);
  if (sets_filter)
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glBindSampler(0, sampler);
  DRAW;
}
void sampler_supplies_filter(void) {
  glActiveTexture(GL_TEXTURE0);
  BEGIN;
  IMAGE(0, 8, texels);
  draw_with_sampler(1);
}
void sampler_overrides_filter(void) {
  glActiveTexture(GL_TEXTURE0);
  BEGIN;
  IMAGE(0, 8, texels);
  // CHECK-MESSAGES-SAMPLER: :[[@LINE-1]]:3: warning: the sampler's default minification filter
  SET(MIN_FILTER, GL_LINEAR);
  draw_with_sampler(0);
}
#endif

#ifndef SAMPLER
int main(int count, char **arguments) {
  if (count > 1)
    elsewhere();
  BEGIN;
  IMAGE(0, 8, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the default minification filter
  SET(MAG_FILTER, GL_LINEAR);
}
#endif

#ifndef SAMPLER
GLuint counts_from_one(const void *pixels) {
  GLuint name;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexImage2D(GL_TEXTURE_2D, 1, GL_R8, 4, 4, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: level 0 gets no image
  return name;
}
#endif

#ifndef SAMPLER
GLuint never_halved(int w, int h, const void *pixels) {
  GLuint name;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, w, h, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
  glTexImage2D(GL_TEXTURE_2D, 1, GL_R8, w, h, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the minification filter GL_LINEAR_MIPMAP_LINEAR needs mipmaps and level 1 has the wrong size
  return name;
}
#endif
