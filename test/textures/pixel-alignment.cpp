// RUN: %check opengl-pixel-alignment %s %t -- %glad
#include <glad/gl.h>
#include <stb/stb_image.h>
#include <memory>
#include <stdlib.h>
#include <vector>
#define UPLOAD(w, h, format, data) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, format, GL_UNSIGNED_BYTE, data)
#define ALIGN(n) glPixelStorei(GL_UNPACK_ALIGNMENT, n)
void elsewhere();

int nextPowerOfTwo(int);
void padded(int wanted, int h) {
  const int w = nextPowerOfTwo(wanted);
  std::vector<GLubyte> rgb(w * h * 3);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, rgb.data());
}

void decoded(const char *path) {
  int w, h, n;
  ALIGN(4);
  unsigned char *rgb = stbi_load(path, &w, &h, &n, 3);
  UPLOAD(w, h, GL_RGB, rgb);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are tightly packed but GL_UNPACK_ALIGNMENT is 4, so the picture slants for most widths; set it to 1
}

static void send(int w, int h, const void *data) { UPLOAD(w, h, GL_RED, data); }
// CHECK-MESSAGES: :[[@LINE-1]]:52: warning: the rows are tightly packed but GL_UNPACK_ALIGNMENT is 2, so the picture slants;
void array() {
  static const GLubyte mask[3][3] = {};
  ALIGN(2);
  send(3, 3, &mask[0][0]);
}

void allocated(int w, int h) {
  ALIGN(4);
  void *heap = malloc(size_t(w) * h * 3);
  UPLOAD(w, h, GL_RGB, heap);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are tightly packed
  auto *fresh = new GLubyte[3 * w * h];
  UPLOAD(w, h, GL_RGB, fresh);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are tightly packed
  const auto owned = std::make_unique<GLubyte[]>(w * h);
  UPLOAD(w, h, GL_RED, owned.get());
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are tightly packed
  std::vector<GLubyte> shot(w * h * 3);
  glPixelStorei(GL_PACK_ALIGNMENT, 4);
  glReadPixels(0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, shot.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are tightly packed but GL_PACK_ALIGNMENT is 4
}

void correct(int w, int h, const void *unknown) {
  UPLOAD(w, h, GL_RGB, malloc(w * h * 3));
  ALIGN(4);
  UPLOAD(w, 1, GL_RGB, malloc(w * 3));
  UPLOAD(w * 4, h, GL_RGB, malloc(w * 4 * h * 3));
  UPLOAD(w, h, GL_RGB, malloc((w * 3 + 3) / 4 * 4 * h));
  UPLOAD(w, h, GL_RGB, unknown);
  ALIGN(w % 4 ? 1 : 4);
  UPLOAD(w, h, GL_RGB, malloc(w * h * 3));
  ALIGN(4);
  elsewhere();
  UPLOAD(w, h, GL_RGB, malloc(w * h * 3));
}
