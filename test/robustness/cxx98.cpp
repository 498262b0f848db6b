// Fixes use nothing that the file's standard lacks. The driver compiles what they leave.

// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t --suffix ,98 --fix-notes -- -std=c++98 -pedantic-errors
// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t --suffix ,11 --fix-notes -- -std=c++11 -pedantic-errors

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

class Texture {
  // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: {{.*}} [opengl-raii-copyable-wrapper]
public:
  Texture() { glGenTextures(1, &name); }
  ~Texture() { glDeleteTextures(1, &name); }
  // CHECK-FIXES-98: private:
  // CHECK-FIXES-98: Texture(const Texture &);
  // CHECK-FIXES-11: Texture(const Texture &) = delete;
  // CHECK-FIXES-11: other.name = 0;
  void smooth() {
    glBindTexture(GL_TEXTURE_2D, name);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: {{.*}} [opengl-hidden-bind]
    // CHECK-FIXES: glGetIntegerv(GL_TEXTURE_BINDING_2D, &previousTexture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  }

private:
  GLuint name;
};

class Fence {
  // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: {{.*}} [opengl-raii-copyable-wrapper]
public:
  Fence() {}
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}} [opengl-raii-incomplete-move]
  ~Fence() { glDeleteSync(sync); }
  void place() { sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0); }

private:
  GLsync sync;
  // CHECK-FIXES-98: GLsync sync;
  // CHECK-FIXES-11: GLsync sync = nullptr;
};
