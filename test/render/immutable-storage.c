// Textures draw the same on Mesa once their storage is immutable.
// RUN: %root/scripts/prove-fixes --clang-tidy clang-tidy --plugin %plugin --checks opengl-use-immutable-storage %s
// Target: gl-4.5-core
// Gone: glTexImage2D
#include "headless.h"

#define VERTEX "#version 450\nout vec2 uv; void main() { uv = vec2(gl_VertexID & 1, gl_VertexID >> 1); gl_Position = vec4(uv * 2 - 1, 0, 1); }"
#define FRAGMENT(type, at) "#version 450\nuniform " type " image; in vec2 uv; out vec4 color; void main() { color = textureLod(image, " at ", floor(uv.y * 5)); }"

static GLubyte texels[4096];
static int column;

static void show(GLuint program) {
  glViewport(column++ * 16, 0, 16, HeadlessSize);
  glUseProgram(program);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void begin(GLenum target) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(target, texture);
}

static void mipmapped(GLsizei width, GLsizei height, const GLubyte *pixels) {
  begin(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  if (!pixels)
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, texels + 7);
  glGenerateMipmap(GL_TEXTURE_2D);
}

static void level(int index) {
  glTexImage2D(GL_TEXTURE_2D, index, GL_RGBA8, 8 >> index, 8 >> index, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels + index * 90);
}

static void by_kind(int kind, GLsizei side) {
  begin(GL_TEXTURE_2D);
  switch (kind) {
  case 0:
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, side, side, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    break;
  default:
    if (kind == 1)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, side, side, 0, GL_RG, GL_UNSIGNED_BYTE, texels);
    else
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, side, side, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
  }
  glGenerateMipmap(GL_TEXTURE_2D);
}

int main(void) {
  for (int i = 0; i < 4096; ++i)
    texels[i] = (GLubyte)(i * 37 + i / 19);
  headlessStart(4, 5);
  GLuint array, staging;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  const GLuint flat = headlessProgram(VERTEX, FRAGMENT("sampler2D", "uv"));

  mipmapped(16, 4, texels);
  show(flat);
  mipmapped(5, 12, NULL);
  show(flat);

  begin(GL_TEXTURE_2D);
  for (int i = 0; i < 3; ++i)
    level(i);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
  show(flat);

  for (int kind = 0; kind < 3; ++kind) {
    by_kind(kind, 4 << kind);
    show(flat);
  }

  glGenBuffers(1, &staging);
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, staging);
  glBufferData(GL_PIXEL_UNPACK_BUFFER, sizeof texels, texels, GL_STATIC_DRAW);
  begin(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
  show(flat);

  begin(GL_TEXTURE_CUBE_MAP);
  for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z; ++face)
    glTexImage2D(face, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels + face % 8 * 64);
  glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
  show(headlessProgram(VERTEX, FRAGMENT("samplerCube", "vec3(uv * 4 - 2, 1)")));
  headlessReport();
  return 0;
}
