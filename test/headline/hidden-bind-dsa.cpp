// RUN: %check opengl-hidden-bind,opengl-use-dsa %s %t --target gl-4.5-core --rounds 3 -- %glad
#include <glad/gl.h>

struct Texture {
  void setWrap(GLint mode) {
    glBindTexture(GL_TEXTURE_2D, name);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'setWrap' binds a texture only to work on it and leaves it bound, {{.*}}; use direct state access
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode);
    // CHECK-SUGGESTED: void setWrap(GLint mode) {
    // CHECK-SUGGESTED-NOT: glBindTexture
    // CHECK-SUGGESTED: glTextureParameteri(name, GL_TEXTURE_WRAP_S, mode);
    // CHECK-FIXES: glBindTexture(GL_TEXTURE_2D, name);
    // CHECK-FIXES: glTextureParameteri(name, GL_TEXTURE_WRAP_S, mode);
  }
  GLuint name;
};
