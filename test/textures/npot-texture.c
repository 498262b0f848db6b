// RUN: %check opengl-npot-texture %s %t --target webgl-1.0
// RUN: %check opengl-npot-texture %s %t --target gles-3.0 --suffix ES3
#include <GLES2/gl2.h>
#include <stb/stb_image.h>
#define BEGIN GLuint t; glGenTextures(1, &t); glBindTexture(GL_TEXTURE_2D, t); SET(MIN_FILTER, GL_LINEAR)
#define SET(name, value) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_##name, value)
#define CLAMP SET(WRAP_S, GL_CLAMP_TO_EDGE); SET(WRAP_T, GL_CLAMP_TO_EDGE)
#define IMAGE(w, h, data) glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, w, h, 0, GL_RGBA, GL_UNSIGNED_BYTE, data)
#define LOAD int w, h, n; void *rgba = stbi_load(path, &w, &h, &n, 4)

GLuint banner(void) {
  BEGIN;
  IMAGE(300, 128, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: a texture whose size is not a power of two cannot repeat on ES 2 or WebGL 1
  return t;
}

GLuint photo(const char *path) {
  LOAD;
  BEGIN;
  CLAMP;
  IMAGE(w, h, rgba);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: a texture whose size need not be a power of two cannot have mipmaps
  glGenerateMipmap(GL_TEXTURE_2D);
  return t;
}

GLuint only_if_found(const char *path) {
  LOAD;
  if (!rgba)
    return 0;
  BEGIN;
  IMAGE(w, h, rgba);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}} cannot repeat
  return t;
}

GLuint clamped(const char *path) { LOAD; BEGIN; CLAMP; IMAGE(w, h, rgba); return t; }
GLuint tile(void) { BEGIN; IMAGE(64, 16, 0); return t; }
GLuint callers_size(int w, int h) { BEGIN; IMAGE(w, h, 0); return t; }
GLuint refuses_others(const char *path) {
  LOAD;
  if ((w & (w - 1)) || (h & (h - 1)))
    return 0;
  BEGIN;
  IMAGE(w, h, rgba);
  return t;
}
GLuint chooses(const char *path) {
  LOAD;
  BEGIN;
  IMAGE(w, h, rgba);
  if (!(w & (w - 1)) && !(h & (h - 1))) {
    glGenerateMipmap(GL_TEXTURE_2D);
  } else {
    CLAMP;
  }
  return t;
}
