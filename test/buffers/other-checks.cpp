// Advice on how to rewrite a call does not hide a fault of that call.

// RUN: %check opengl-buffer-size,opengl-hidden-bind,opengl-use-dsa %s %t --target gl-4.5-core --rounds 3
#include <GL/glew.h>

struct Sail {
  GLuint buffer;
  void refill() {
    const float corners[4] = {};
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'refill' binds a buffer only to work on it
    glBufferData(GL_ARRAY_BUFFER, 32, corners, GL_STATIC_DRAW);
    // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: glBufferData transfers 32 bytes but the data has 16
    // CHECK-FIXES: glNamedBufferData(buffer, 32, corners, GL_STATIC_DRAW);
  }
};

GLuint makeSail() {
  const float corners[4] = {};
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, 32, corners, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}}[opengl-use-dsa]
  // CHECK-MESSAGES: :[[@LINE-2]]:37: warning: glBufferData transfers 32 bytes but the data has 16
  return buffer;
}
