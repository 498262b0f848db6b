// RUN: %check opengl-overwritten-upload %s %t -- %glad
#include <glad/gl.h>

struct Picture {
  Picture() { glGenTextures(1, &name); }
  void fill(const void *pixels) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  }
  void clear() {
    static const GLubyte black[4] = {};
    fill(black);
  }
  GLuint name;
};

void defaults_then_contents(const void *pixels) {
  Picture first;
  first.clear();
  Picture second;
  first.fill(pixels);
}
