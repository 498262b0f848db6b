// RUN: %check opengl-pixel-row-length %s %t -- %glad
#include <glad/gl.h>
#define UPLOAD(w, h, format, data) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, format, GL_UNSIGNED_BYTE, data)

void bytes(int w, int h, const void *rgba, int row_bytes) {
  glPixelStorei(GL_UNPACK_ROW_LENGTH, w * 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: the row length counts pixels and this is a number of bytes
  UPLOAD(w, h, GL_RGBA, rgba);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, row_bytes);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: the row length counts pixels
  UPLOAD(w, h, GL_RGBA, rgba);
}

static void upload_part(const GLubyte *sheet, int sheet_width, int side) {
  glPixelStorei(GL_UNPACK_ROW_LENGTH, sheet_width);
  UPLOAD(side, side, GL_RGBA, sheet);
}
void left_set(const GLubyte *sheet, const GLubyte *icon) {
  upload_part(sheet, 256, 32);
  UPLOAD(16, 16, GL_RGBA, icon);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: GL_UNPACK_ROW_LENGTH is still set for other data
}

void parts_of_one_image(const GLubyte *sheet) {
  upload_part(sheet, 256, 32);
  UPLOAD(16, 16, GL_RGBA, sheet + 128);
}
void planes(int w, int h, const void *u, const void *v, int pitch, const void *icon) {
  glPixelStorei(GL_UNPACK_ROW_LENGTH, pitch);
  UPLOAD(w, h, GL_RED, u);
  UPLOAD(w, h, GL_RED, v);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  UPLOAD(16, 16, GL_RGBA, icon);
}

void from_sheet(const void *sheet, int sheet_w) {
  const int step = sheet_w * 4;
  glPixelStorei(GL_UNPACK_ROW_LENGTH, step);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the row length counts pixels
  UPLOAD(16, 16, GL_RGBA, sheet);
}

void dirty_part(const GLubyte *all, int stride, int y) {
  glPixelStorei(GL_UNPACK_ROW_LENGTH, stride);
  UPLOAD(16, 16, GL_RGBA, all + y * stride * 4);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, stride);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the row length counts pixels
  UPLOAD(16, 16, GL_RGBA, all + y * stride);
}
