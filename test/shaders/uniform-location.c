// RUN: %check opengl-uniform-location %s %t
// RUN: %check opengl-uniform-location %s %t --target gles-3.0 --suffix ,ES
#include <GL/glew.h>

#include "Inputs/build.h"

struct Material { GLuint tint; unsigned short small; GLint fine; };

static GLuint find(GLuint program) { return glGetAttribLocation(program, "a"); }

void lookUp(struct Material *m, GLuint program) {
  m->tint = glGetUniformLocation(program, "tint");
  m->small = glGetUniformLocation(program, "small");
  m->fine = m->tint;
}

int tests(const struct Material *m, GLuint program, unsigned count) {
  if (m->tint < 0)
    // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: the location is kept in the unsigned type GLuint, so this test has the same outcome when the name is missing; use GLint
    return 1;
  if (0 <= find(program))
    // CHECK-MESSAGES: :[[@LINE-1]]:9: warning: the location is kept in the unsigned type
    return 2;
  if (m->small == -1)
    // CHECK-MESSAGES: :[[@LINE-1]]:16: warning: the location is kept in the unsigned type unsigned short
    return 3;
  return m->tint == -1 || (GLint)m->tint < 0 || m->fine < 0 || count >= 0;
}

static GLuint shading;

void setUp(void) {
  shading = build(PLAIN_VERTEX, "#version 430\nuniform float gain;"
                                "layout(location = 4) uniform mat4 bones[2]; void main() {}");
}

void draw(const float *v) {
  enum { Gain = 0 };
  glUseProgram(shading);
  glUniform1f(Gain, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: no shader of the program assigns location 0, so the call sets whichever uniform the driver put there, or fails; ask glGetUniformLocation
  glProgramUniformMatrix4fv(shading, 6, 1, GL_FALSE, v);
  // CHECK-MESSAGES: :[[@LINE-1]]:38: warning: no shader of the program assigns location 6
  glUniformMatrix4fv(5, 1, GL_FALSE, v);
  glUniform1f(-1, 1);
}

void withUnknownProgram(void) { glUniform1f(2, 1); }
// CHECK-MESSAGES-ES: :[[@LINE-1]]:45: warning: no shader of the program assigns location 2

void name_as_location(GLuint program) {
  GLuint texture;
  glGenTextures(1, &texture);
  glUniform1i(texture, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: what glGenTextures gives is no uniform's location
  glUniform1i(glGetAttribLocation(program, "image"), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: what glGetAttribLocation gives is no uniform's location
}
