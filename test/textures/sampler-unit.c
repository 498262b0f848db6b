// RUN: %check opengl-sampler-unit %s %t -- %glad
#include <glad/gl.h>

void constants(GLuint program, GLint at, GLuint sampler, int i) {
  glUniform1i(at, GL_TEXTURE0);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: GL_TEXTURE0 is not the index of a texture unit, so the call fails with GL_INVALID_VALUE
  glProgramUniform1i(program, at, GL_TEXTURE0 + i);
  // CHECK-MESSAGES: :[[@LINE-1]]:35: warning: a sum with GL_TEXTURE0 is not the index
  glBindSampler(GL_TEXTURE2, sampler);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: GL_TEXTURE2 is not the index
  const GLint units[] = {0, GL_TEXTURE1};
  glUniform1iv(at, 2, units);
  // CHECK-MESSAGES: :[[@LINE-1]]:23: warning: GL_TEXTURE1 is not the index
}

static void select_unit(GLenum unit) { glActiveTexture(GL_TEXTURE0 + unit); }
// CHECK-MESSAGES: :[[@LINE-1]]:56: warning: GL_TEXTURE0 is added to a value that already holds it
void twice(void) { select_unit(GL_TEXTURE1); }

void names(GLint at, GLuint texture) {
  glBindTexture(GL_TEXTURE_2D, texture);
  glUniform1i(at, texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: this is the name of a texture where the index of a unit belongs
  glUniform1i(at, texture - 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: this is the name of a texture
}

struct material { GLuint albedo; int slot; };
void load(struct material *m) { glGenTextures(1, &m->albedo); }
void unit_by_name(struct material *m, GLint at) {
  glActiveTexture(GL_TEXTURE0 + m->albedo);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: this is the name of a texture where GL_TEXTURE0 plus
  glUniform1i(at, m->albedo);
}

void correct(struct material *m, GLuint program, GLint at, GLenum unit) {
  glActiveTexture(GL_TEXTURE0 + m->slot);
  glBindTexture(GL_TEXTURE_2D, m->albedo);
  glUniform1i(at, m->slot);
  glUniform1i(at, unit - GL_TEXTURE0);
  glUniform1i(at, GL_TEXTURE3 - GL_TEXTURE0);
  glUniform1i(at, 33984);
  glUniform1i(at, m->albedo != 0);
  glUniform1i(glGetUniformLocation(program, "hasTexture"), m->albedo);
}

void one_value_for_both(GLint at, GLenum unit) {
  glActiveTexture(unit);
  glUniform1i(at, unit - GL_TEXTURE0);
  glUniform1i(at, unit);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glActiveTexture takes GL_TEXTURE0 plus an index and this takes the index
}
