// One half of a set-up is missing, or a size does not fit data that is only partly known.
// RUN: %check opengl-vertex-layout,opengl-buffer-size,opengl-buffer-storage-flags,opengl-overwritten-upload,opengl-incomplete-texture %s %t -- %glad
#include <glad/gl.h>
#include <string.h>

void elsewhere();
extern const float *corners;
struct Slots {
  GLuint position, uv;
  float view[2];
};

void neverFilled() {
  GLuint buffer, texture;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferSubData(GL_ARRAY_BUFFER, 0, 24, corners);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the buffer never gets storage, so there is nothing to draw from or write to; call glBufferData for it first
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the texture never gets an image
  glBindTexture(GL_TEXTURE_2D, 0);
}

void filledElsewhere() {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  elsewhere();
  glBindTexture(GL_TEXTURE_2D, 0);
}

void mipmapsOfNothing() {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glGenerateMipmap(GL_TEXTURE_2D);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glGenerateMipmap runs before the texture has its pixels
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 2, 2, 0, GL_RED, GL_FLOAT, corners);
  elsewhere();
}

void notDescribed(const Slots *s) {
  glEnableVertexAttribArray(s->position);
  glEnableVertexAttribArray(s->uv);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this array is enabled but never described, so the draw fails or reads some other data; give its pointer
  glVertexAttribPointer(s->position, 2, GL_FLOAT, GL_FALSE, 0, corners);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glDisableVertexAttribArray(s->position);
  glDisableVertexAttribArray(s->uv);
}

void sameIndex(const Slots *s) {
  glVertexAttribPointer(s->position, 2, GL_FLOAT, GL_FALSE, 16, nullptr);
  glVertexAttribPointer(s->position, 2, GL_FLOAT, GL_FALSE, 16, (void *)8);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: this attribute is described again before any draw
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glVertexAttribPointer(s->uv, 2, GL_FLOAT, GL_FALSE, 16, (void *)2);
  // CHECK-MESSAGES: :[[@LINE-1]]:59: warning: offset 2 lies inside a float
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glVertexAttribPointer(s->uv, 2, GL_FLOAT, GL_FALSE, 11, (void *)3);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void describeNormals() { glNormalPointer(GL_FLOAT, 0, corners); }
void clientArrays() {
  static const float mixed[24] = {};
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_NORMAL_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, corners);
  glColorPointer(3, GL_FLOAT, 0, mixed);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this array is described but never enabled
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glDisableClientState(GL_COLOR_ARRAY);
  glDisableClientState(GL_NORMAL_ARRAY);
}

void unequalStrides() {
  static const float mixed[24] = {};
  glVertexPointer(2, GL_FLOAT, 16, mixed);
  glTexCoordPointer(2, GL_FLOAT, 0, mixed + 2);
  // CHECK-MESSAGES: :[[@LINE-1]]:37: warning: this attribute overlaps another
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glVertexPointer(2, GL_FLOAT, 16, mixed);
  glTexCoordPointer(2, GL_FLOAT, 0, mixed + 12);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

#define NUM_CORNERS 96
#define NUM_CORNER_BYTES 96
void sizes(const Slots *s, const unsigned *packed, int width, int height) {
  glBufferSubData(GL_ARRAY_BUFFER, 0, NUM_CORNERS, corners);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: this is not the size in bytes
  glBufferSubData(GL_UNIFORM_BUFFER, 0, NUM_CORNER_BYTES, corners);
  glUniform2fv(0, 1, s->view);
  glUniform3fv(1, 1, s->view);
  // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: glUniform3fv transfers 12 bytes but the data has 8
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, packed);
  glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, packed);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_RGB takes 3 bytes for each pixel but the data has 4, so the picture is scrambled; make the format that of the data
}

void twoLists(const void *spans, int spanBytes, const void *polygons, int polygonBytes) {
  glBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, spanBytes, spans);
  glBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, polygonBytes, polygons);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this replaces data that nothing has used yet
}

void setLights() {
  void *lights = glMapBuffer(GL_UNIFORM_BUFFER, GL_WRITE_ONLY);
  // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: the buffer is never unmapped
  memcpy(lights, corners, 16);
}

void *lightsToWrite() {
  void *lights = glMapBuffer(GL_UNIFORM_BUFFER, GL_WRITE_ONLY);
  return lights;
}
