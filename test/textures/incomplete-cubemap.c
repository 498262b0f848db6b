// RUN: %check opengl-incomplete-cubemap %s %t --target gl-4.5-core -- %glad
#include <glad/gl.h>
#define BEGIN GLuint t; glGenTextures(1, &t); glBindTexture(GL_TEXTURE_CUBE_MAP, t)
#define FACE(i, side) glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels)
#define ALL for (int i = 0; i < 6; ++i) FACE(i, 8)
#define DRAW glDrawArrays(GL_TRIANGLES, 0, 3)
static GLubyte texels[4096];
void elsewhere(void);

GLuint five_faces(void) {
  BEGIN;
  for (int i = 0; i < 5; ++i)
    FACE(i, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: GL_TEXTURE_CUBE_MAP_NEGATIVE_Z is never given, so the cube map is incomplete and reads as black; give all six faces
  return t;
}

GLuint face_twice(void) {
  BEGIN;
  FACE(0, 8); FACE(1, 8); FACE(2, 8);
  FACE(2, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: GL_TEXTURE_CUBE_MAP_POSITIVE_Y is given twice and GL_TEXTURE_CUBE_MAP_NEGATIVE_Y never
  FACE(4, 8); FACE(5, 8);
  return t;
}

GLuint unequal(void) {
  BEGIN;
  for (int i = 0; i < 6; ++i)
    FACE(i, (i == 3 ? 1 : 8));
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: GL_TEXTURE_CUBE_MAP_NEGATIVE_Y differs from the first face
  return t;
}

GLuint flat_upload(void) {
  GLuint t;
  glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &t);
  glTextureStorage2D(t, 1, GL_RGBA8, 8, 8);
  glTextureSubImage2D(t, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTextureSubImage2D cannot address a face of a cube map, {{.*}} use glTextureSubImage3D
  return t;
}

GLuint layer_not_filled(void) {
  GLuint t;
  glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &t);
  glTextureStorage2D(t, 1, GL_RGBA8, 8, 8);
  for (int i = 1; i < 6; ++i)
    glTextureSubImage3D(t, 0, 0, 0, i, 8, 8, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: GL_TEXTURE_CUBE_MAP_POSITIVE_X is never given, so the cube map has undefined contents there
  return t;
}

void seams(void) {
  glDisable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  BEGIN;
  ALL;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this cube map is filtered linearly with repeat wrapping
  DRAW;
}

// Silent.

void seamless_unknown(void) { BEGIN; ALL; DRAW; }
void clamped(void) {
  glDisable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  BEGIN;
  ALL;
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  DRAW;
}
void rest_elsewhere(void) { BEGIN; FACE(0, 8); elsewhere(); }
void count_unknown(int count) { BEGIN; for (int i = 0; i < count; ++i) FACE(i, 8); }
void may_fail(const int *loaded) { BEGIN; for (int i = 0; i < 6; ++i) if (loaded[i]) FACE(i, 8); }
