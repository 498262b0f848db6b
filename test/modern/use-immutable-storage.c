// RUN: %check opengl-use-immutable-storage %s %t --target gl-4.5-core -- %glad
// RUN: %check opengl-use-immutable-storage %s %t --target gl-3.3-core --suffix OLD -- %glad
#include <glad/gl.h>
#include <stddef.h>
#define CHECKED(call) do { call; glGetError(); } while (0)
static GLubyte texels[4096];
#define BEGIN(target) GLuint t; glGenTextures(1, &t); glBindTexture(target, t)

void one_level(void) {
  BEGIN(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels); // kept
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D gives the texture mutable storage, which can be left incomplete and has no DSA form; allocate it once with glTexStorage2D
  // CHECK-FIXES: glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 16, 8);
  // CHECK-FIXES-NEXT: glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 16, 8, GL_RGBA, GL_UNSIGNED_BYTE, texels); // kept
  glBindTexture(GL_TEXTURE_2D, 0);
}

void layers_without_pixels(void) {
  BEGIN(GL_TEXTURE_2D_ARRAY);
  CHECKED(glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R8, 4, 4, 64, 0, GL_RED, GL_UNSIGNED_BYTE, NULL));
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: glTexImage3D
  // CHECK-FIXES: CHECKED(glTexStorage3D(GL_TEXTURE_2D_ARRAY, 3, GL_R8, 4, 4, 64));
  glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
  glBindTexture(GL_TEXTURE_2D_ARRAY, 0);
}

void faces_and_levels(void) {
  BEGIN(GL_TEXTURE_CUBE_MAP);
  for (int level = 0; level < 2; ++level)
    for (int i = 0; i < 6; ++i)
      glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, level, GL_RGBA8, 8 >> level, 8 >> level, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: glTexImage2D
  // CHECK-FIXES: glTexStorage2D(GL_TEXTURE_CUBE_MAP, 2, GL_RGBA8, 8, 8);
  // CHECK-FIXES-NEXT: for (int level
  // CHECK-FIXES: glTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, level, 0, 0, 8 >> level, 8 >> level, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  glBindTexture(GL_TEXTURE_CUBE_MAP, 0);
}

void empty_faces(void) {
  BEGIN(GL_TEXTURE_CUBE_MAP);
  for (int i = 0; i < 6; ++i)
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_R32F, 8, 8, 0, GL_RED, GL_FLOAT, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTexImage2D
  // CHECK-FIXES: BEGIN(GL_TEXTURE_CUBE_MAP);
  // CHECK-FIXES-NEXT: {{^}}  glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_R32F, 8, 8);{{$}}
  glBindTexture(GL_TEXTURE_CUBE_MAP, 0);
}

void written_levels(void) {
  BEGIN(GL_TEXTURE_1D);
  glTexImage1D(GL_TEXTURE_1D, 0, GL_R8, 2, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
  glTexImage1D(GL_TEXTURE_1D, 1, GL_R8, 1, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
  // CHECK-MESSAGES: :[[@LINE-2]]:3: warning: glTexImage1D
  // CHECK-FIXES: glTexStorage1D(GL_TEXTURE_1D, 2, GL_R8, 2);
  // CHECK-FIXES-NEXT: glTexSubImage1D(GL_TEXTURE_1D, 0, 0, 2, GL_RED, GL_UNSIGNED_BYTE, texels);
  // CHECK-FIXES-NEXT: glTexSubImage1D(GL_TEXTURE_1D, 1, 0, 1, GL_RED, GL_UNSIGNED_BYTE, texels);
  glBindTexture(GL_TEXTURE_1D, 0);
}

void multisampled(void) {
  BEGIN(GL_TEXTURE_2D_MULTISAMPLE);
  glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, 8, 8, GL_TRUE);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2DMultisample
  // CHECK-FIXES: glTexStorage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, 8, 8, GL_TRUE);
  glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, 0);
}

// The rest are only suggested.

GLuint from_file(int w, int h, int channels, const void *data) {
  GLenum format = channels == 3 ? GL_RGB : GL_RGBA;
  BEGIN(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, format, w, h, 0, format, GL_UNSIGNED_BYTE, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, format, w, h,
  // CHECK-SUGGESTED: int mipLevels = 1;
  // CHECK-SUGGESTED-NEXT: while ((w | h) >> mipLevels > 0) ++mipLevels;
  // CHECK-SUGGESTED-NEXT: glTexStorage2D(GL_TEXTURE_2D, mipLevels, format == GL_RGB ? GL_RGB8 : GL_RGBA8, w, h);
  // CHECK-SUGGESTED-NEXT: if (data) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, format, GL_UNSIGNED_BYTE, data);
  glGenerateMipmap(GL_TEXTURE_2D);
  return t;
}

void size_may_be_zero(int side) {
  BEGIN(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, side, side, 0, GL_RED, GL_UNSIGNED_BYTE, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, side, side,
  // CHECK-SUGGESTED: glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8, side, side);
  glBindTexture(GL_TEXTURE_2D, 0);
}

void apply_quality(void);
void bound_while_unknown_code_runs(void) {
  BEGIN(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, 32, 32, 0, GL_RG, GL_UNSIGNED_BYTE, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, 32, 32,
  // CHECK-SUGGESTED: glTexStorage2D(GL_TEXTURE_2D, 6, GL_RG8, 32, 32);
  apply_quality();
  glBindTexture(GL_TEXTURE_2D, 0);
}

GLuint faces_of_any_size(const int *sides, int count) {
  BEGIN(GL_TEXTURE_CUBE_MAP);
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  for (int i = 0; i < count; ++i) {
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGB8, sides[i], sides[i], 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTexImage2D
    // CHECK-SUGGESTED: if (i == 0) glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_RGB8, sides[i], sides[i]);
  }
  return t;
}

// Silent.

static GLuint canvas, lazy;
void make_canvas(void) {
  glGenTextures(1, &canvas);
  glBindTexture(GL_TEXTURE_2D, canvas);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}
void on_resize(int w, int h) {
  glBindTexture(GL_TEXTURE_2D, canvas);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, w, h, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}
void load_lazily(int side) {
  if (!lazy)
    glGenTextures(1, &lazy);
  glBindTexture(GL_TEXTURE_2D, lazy);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}
void grows(void) {
  BEGIN(GL_TEXTURE_2D);
  for (int side = 2; side < 16; side *= 2)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}
void proxy(void) {
  glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}
