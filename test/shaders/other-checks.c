// What the checks of textures and of doubles learn from the GLSL.
// RUN: %check opengl-sampler-unit,opengl-double-precision-calls %s %t
#include <GL/glew.h>

#include "Inputs/build.h"

void units(GLuint texture) {
  const GLuint p = build(PLAIN_VERTEX, "#version 330\nuniform sampler2D hasWater; uniform bool wet;"
                                       "uniform int code; void main() {}");
  glUseProgram(p);
  glBindTexture(GL_TEXTURE_2D, texture);
  glUniform1i(glGetUniformLocation(p, "hasWater"), texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:52: warning: this is the name of a texture
  glUniform1i(glGetUniformLocation(p, "hasWater"), 0x84C1);
  // CHECK-MESSAGES: :[[@LINE-1]]:52: warning: 33985 is not the index of a texture unit
  glUniform1i(glGetUniformLocation(p, "wet"), texture);
  glUniform1i(glGetUniformLocation(p, "code"), GL_TEXTURE1);
}

void doubles(void) {
  const GLuint p = build("#version 410\nin dvec3 fine; in vec3 rough; void main() {}", PLAIN_FRAGMENT);
  glVertexAttribPointer(glGetAttribLocation(p, "fine"), 3, GL_DOUBLE, GL_FALSE, 0, 0);
  glVertexAttribPointer(glGetAttribLocation(p, "rough"), 3, GL_DOUBLE, GL_FALSE, 0, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:61: warning: GL_DOUBLE vertex data holds doubles
}
