// RUN: %check opengl-incomplete-texture %s %t -- %glad -DFILTER=GL_TEXTURE_MIN_FILTER
// RUN: %check opengl-incomplete-texture %s %t --suffix WRONG -- %glad -DFILTER=GL_TEXTURE_MAG_FILTER
#include <glad/gl.h>

class Screen {
  GLuint name;

public:
  Screen() {
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, FILTER, GL_LINEAR);
  }
  void show(const void *pixels) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 4, 4, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
    // CHECK-MESSAGES-WRONG: :[[@LINE-1]]:5: warning: the minification filter needs mipmaps
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }
};
