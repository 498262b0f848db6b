// RUN: %check opengl-overwritten-upload %s %t
#include <GL/glew.h>

void render(void);

void same_buffer(GLuint buffer, const void *a, const void *b) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, 36, a, GL_STATIC_DRAW);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, NULL);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, 24, b, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this replaces data that nothing has used yet
}

void same_range(GLuint buffer, const void *view, const void *projection) {
  glNamedBufferSubData(buffer, 0, 64, view);
  glNamedBufferSubData(buffer, 0, 64, projection);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this replaces data
}

static void fill(const void *rgba) {
  if (rgba)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this replaces data {{.*}} another texture
}

void bind_forgotten(GLuint *names, const void *wall, const void *floor) {
  glGenTextures(1, &names[0]);
  glBindTexture(GL_TEXTURE_2D, names[0]);
  fill(wall);
  glGenTextures(1, &names[1]);
  fill(floor);
}

void used_between(const void *a, const void *b) {
  glBufferData(GL_ARRAY_BUFFER, 36, NULL, GL_STREAM_DRAW);
  glBufferData(GL_ARRAY_BUFFER, 36, a, GL_STREAM_DRAW);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glBufferData(GL_ARRAY_BUFFER, 36, b, GL_STREAM_DRAW);
  render();
  glBufferSubData(GL_ARRAY_BUFFER, 0, 36, a);
  glBufferSubData(GL_ARRAY_BUFFER, 36, 36, b);
}

void retried(const void *large, const void *small) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8192, 8192, 0, GL_RGBA, GL_UNSIGNED_BYTE, large);
  if (glGetError())
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, small);
  glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, small);
}

static void shrink(int side, int *next, int works) {
  if (works)
    *next = side / 2;
}
void level_by_level(GLuint texture, const char *pixels, const int *works) {
  int side = 256, level = 0;
  glBindTexture(GL_TEXTURE_2D, texture);
  while (side > 1) {
    int next;
    shrink(side, &next, works[level]);
    glTexImage2D(GL_TEXTURE_2D, level, GL_R8, next, next, 0, GL_RED, GL_UNSIGNED_BYTE, pixels++);
    level++;
    side = next;
  }
}

void layers(GLuint array, const void **pixels, int count) {
  for (int i = 0; i < count; ++i)
    glTextureSubImage3D(array, 0, 0, 0, 0, 4, 4, 1, GL_RED, GL_UNSIGNED_BYTE, pixels[i]);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this replaces data that nothing has used yet
}

void own_layers(GLuint array, const void **pixels, int count) {
  for (int i = 0; i < count; ++i)
    glTextureSubImage3D(array, 0, 0, 0, i, 4, 4, 1, GL_RED, GL_UNSIGNED_BYTE, pixels[i]);
}

static void send_if_loaded(const void *pixels) {
  if (pixels)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 4, 4, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this replaces data that nothing has used yet
}

void two_pictures(const void *first, const void *second) {
  send_if_loaded(first);
  send_if_loaded(second);
}
