// RUN: %check opengl-invalid-value %s %t -- %glad
// RUN: %check opengl-invalid-value %s %t --target webgl-1.0 --suffix ,ES2 -- %glad
#include <glad/gl.h>
#include <stb/stb_image.h>
#include <stdio.h>

static void allocate(GLsizei levels, GLsizei side) {
  glTexStorage2D(GL_TEXTURE_2D, levels, GL_RGBA8, side, side / 2);
  // CHECK-MESSAGES: :[[@LINE-1]]:33: warning: 0 is out of range for the 'levels' of glTexStorage2D
  // CHECK-MESSAGES: :[[@LINE-2]]:33: warning: a texture whose longest side is 256 has at most 9 levels and not 10
}

void ranges(const GLfloat *black, int output) {
  glUniformMatrix2fv(0, 1, GL_TRUE, black);
  // CHECK-MESSAGES-ES2: :[[@LINE-1]]:28: warning: ES 2 and WebGL 1 cannot transpose a matrix
  glClearBufferfv(GL_COLOR, GL_DRAW_BUFFER0 + output, black);
  // CHECK-MESSAGES: :[[@LINE-1]]:29: warning: adding GL_DRAW_BUFFER0 puts the 'drawbuffer' of glClearBufferfv out of range
  allocate(0, 16);
  allocate(9, 256);
  allocate(10, 256);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:38: warning: 3 is out of range for the GL_UNPACK_ALIGNMENT of glPixelStorei, so the call fails and has no effect; it must be 1, 2, 4 or 8
  glVertexAttribPointer(0, 5, GL_FLOAT, GL_FALSE, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: 5 is out of range for the 'size' of glVertexAttribPointer
  glClearBufferfv(GL_COLOR, GL_COLOR_ATTACHMENT0, black);
  // CHECK-MESSAGES: :[[@LINE-1]]:29: warning: GL_COLOR_ATTACHMENT0 is out of range for the 'drawbuffer' of glClearBufferfv
  glViewport(0, 0, 640, -480);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: -480 is out of range for the 'height' of glViewport
  glClear(1);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: the bits 0x1 mean nothing to glClear
  for (int size = 4; size < 8; ++size)
    glVertexAttribIPointer(0, size, GL_INT, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: 5 is out of range
  glTexStorage3D(GL_TEXTURE_2D_ARRAY, 4, GL_R8, 4, 4, 64);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: a texture whose longest side is 4 has at most 3 levels
  glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_R8, 64, 32);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: a face of a cube map must be square
  glTexStorage3D(GL_TEXTURE_CUBE_MAP_ARRAY, 1, GL_R8, 64, 64, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:63: warning: the depth of a cube map array counts faces
}

GLuint bound[GL_MAX_TEXTURE_IMAGE_UNITS];
// CHECK-MESSAGES: :[[@LINE-1]]:14: warning: GL_MAX_TEXTURE_IMAGE_UNITS is the name of a limit and not its value, so the code works with 34930 on every driver

void limits(int side) {
  glBindTexture(GL_TEXTURE_2D, bound[0]);
  if (side > GL_MAX_TEXTURE_SIZE)
    // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: GL_MAX_TEXTURE_SIZE is the name of a limit
    return;
  const int most = GL_MAX_VERTEX_ATTRIBS;
  // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: GL_MAX_VERTEX_ATTRIBS is the name of a limit
  for (int i = 0; i < most; ++i)
    glDisableVertexAttribArray(i);
  glRenderbufferStorageMultisample(GL_RENDERBUFFER, GL_MAX_SAMPLES, GL_RGBA8, side, side);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: GL_MAX_SAMPLES is the name of a limit
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, GL_MAX_TEXTURE_MAX_ANISOTROPY);
  // CHECK-MESSAGES: :[[@LINE-1]]:61: warning: GL_MAX_TEXTURE_MAX_ANISOTROPY is the name of a limit
  printf("%d lights\n", GL_MAX_LIGHTS);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: GL_MAX_LIGHTS is the name of a limit
}

class Reader {
public:
  void prepare(const char *path) {
    glPixelStorei(GL_PACK_ALIGNMENT, alignment);
    // CHECK-MESSAGES: :[[@LINE-1]]:38: warning: 3 is out of range
    int w, h, channels;
    stbi_load(path, &w, &h, &channels, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, channels == 3 ? 1 : channels);
    glPixelStorei(GL_UNPACK_ALIGNMENT, channels);
    // CHECK-MESSAGES: :[[@LINE-1]]:40: warning: an image's number of channels may be 3
  }

private:
  int alignment = 3;
};

static int componentsOf(int kind) {
  switch (kind) {
  case 0: return 3;
  case 1: return 16;
  }
  return 0;
}

void correct(int kind, GLenum name, GLuint texture) {
  glVertexAttribPointer(0, componentsOf(kind), GL_FLOAT, GL_FALSE, 0, nullptr);
  glVertexAttribPointer(1, GL_BGRA, GL_UNSIGNED_BYTE, GL_TRUE, 0, nullptr);
  glTextureStorage3D(texture, 7, GL_R8, 4, 4, 64);
  glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "pass");
  glMemoryBarrier(GL_ALL_BARRIER_BITS & ~GL_COMMAND_BARRIER_BIT);
  GLint largest = GL_MAX_TEXTURE_SIZE;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
  if (kind > largest || name == GL_MAX_SAMPLES || name >= GL_MAX_LIGHTS)
    printf("0x%04x\n", GL_MAX_SAMPLES);
}

void regions(const void *p, int levels) {
  GLuint t;
  glCreateTextures(GL_TEXTURE_2D, 1, &t);
  glTextureStorage2D(t, 2, GL_R8, 64, 32);
  glTextureSubImage2D(t, 2, 0, 0, 8, 8, GL_RED, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: the last level of the texture is 1 and not 2
  glTextureSubImage2D(t, 0, 0, 8, 64, 32, GL_RED, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: the region ends at 40 but the height of the image is 32
  glTextureSubImage2D(t, 1, 0, 0, 32, 16, GL_RED, GL_UNSIGNED_BYTE, p);
  for (int level = 0; level < levels; ++level)
    glTextureSubImage2D(t, level, 0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, p);
}
