// RUN: %check opengl-shader-source %s %t --target gl-3.2-core
#include <GL/glew.h>

#include "Inputs/build.h"

void too_new_and_misspelt(void) {
  compile(GL_VERTEX_SHADER, "#version 330\n"
          // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: OpenGL 3.2 core need not have #version 330
          "void main() { gl_Position = place; }");
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the vertex shader does not compile ('place'
}
