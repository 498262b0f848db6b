// RUN: %check opengl-unsized-internal-format %s %t --target gl-3.3-compat -- %glad
// RUN: %check opengl-unsized-internal-format %s %t --target 'gl-3.3-core;gles-2.0' --suffix ES2 -- %glad
#include <glad/gl.h>

void exact(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_BGRA, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA is an unsized internal format, so the precision differs from driver to driver; use GL_RGBA8
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_BGRA, GL_UNSIGNED_BYTE, p);
  glTexImage2D(GL_TEXTURE_2D, 0, 2, 4, 4, 0, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: 2 is an unsized internal format
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8_ALPHA8, 4,
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA is an unsized
  // CHECK-FIXES: glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA4, 4,
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: GL_DEPTH_COMPONENT is an unsized
  // CHECK-FIXES: glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 4, 4);
}

void not_exact(const void *p, int alpha) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 5, 5, 0, GL_RGBA, GL_UNSIGNED_SHORT, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA is an unsized
  // CHECK-FIXES: 0, GL_RGBA, 5, 5,
  // CHECK-SUGGESTED: 0, GL_RGBA16, 5, 5,
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 6, 6, 0, GL_RGBA, GL_FLOAT, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA is an unsized internal format, so the precision differs from driver to driver; use a sized format
  // CHECK-SUGGESTED: 0, GL_RGBA, 6, 6,
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 7, 7, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGB is an unsized
  // CHECK-SUGGESTED: 0, GL_RGB, 7, 7,
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB, 8, 8);
  const GLenum format = alpha ? GL_RGBA : GL_RGB;
  // CHECK-SUGGESTED: const GLenum format = alpha ? GL_RGBA : GL_RGB;
  glTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, format, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGBA and GL_RGB are unsized internal formats
}

void faces(const void *p) {
  for (int i = 0; i < 5; ++i)
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_RGB is an unsized
  // CHECK-FIXES: GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGB8,
  glTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:51: warning: GL_RGB is an unsized
  // CHECK-FIXES: GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGB8,
}

#define LEVEL(n, p) glTexImage1D(GL_TEXTURE_1D, n, GL_RGB, 2 >> n, 0, GL_RGB, GL_UNSIGNED_BYTE, p)

void one_level_cannot_change(const void *p) {
  glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RGB is an unsized
  // CHECK-FIXES: glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 2,
  LEVEL(1, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: GL_RGB is an unsized
}

void one_level_is_unknown(GLint storage, const void *p) {
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RED, 2, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_RED is an unsized
  // CHECK-FIXES: glTexImage3D(GL_TEXTURE_3D, 0, GL_RED, 2,
  glTexImage3D(GL_TEXTURE_3D, 1, storage, 1, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, p);
}

void two_textures(const void *p) {
  GLuint layers, heights;
  glGenTextures(1, &layers);
  glBindTexture(GL_TEXTURE_2D_ARRAY, layers);
  for (int level = 0; level < 2; ++level)
    glTexImage3D(GL_TEXTURE_2D_ARRAY, level, GL_RG, 2 >> level, 1, 3, 0, GL_RG, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:46: warning: GL_RG is an unsized
  // CHECK-FIXES: glTexImage3D(GL_TEXTURE_2D_ARRAY, level, GL_RG8,
  glGenTextures(1, &heights);
  glBindTexture(GL_TEXTURE_2D_ARRAY, heights);
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RG, 2, 1, 3, 0, GL_RG, GL_FLOAT, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:40: warning: GL_RG is an unsized
  // CHECK-FIXES: glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RG,
}

void correct(const void *p) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, p);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
}

void kept_for_es(int glesVersion, const void *p) {
  if (glesVersion >= 1)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
}
