// RUN: %check opengl-max-texture-units %s %t --target gl-2.1-compat -- %glad
#include <glad/gl.h>

void use(GLuint program) { glUseProgram(program); }

int count_units(void) {
  GLint units;
  glGetIntegerv(GL_MAX_TEXTURE_UNITS, &units);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: GL_MAX_TEXTURE_UNITS counts fixed-function stages
  // CHECK-SUGGESTED: glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &units);
  return units;
}

static GLint slots;
void query_slots(void) {
  glGetIntegerv(GL_MAX_TEXTURE_IMAGE_UNITS, &slots);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: GL_MAX_TEXTURE_IMAGE_UNITS is the limit of one shader stage
  // CHECK-SUGGESTED: glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &slots);
}
void select_slot(int slot) {
  if (slot < slots)
    glActiveTexture(GL_TEXTURE0 + slot);
}

void switch_stages_off(void) {
  GLint stages;
  glGetIntegerv(GL_MAX_TEXTURE_UNITS, &stages);
  for (int i = 0; i < stages; ++i) {
    glActiveTexture(GL_TEXTURE0 + i);
    glDisable(GL_TEXTURE_2D);
  }
}
int fits_shader(int samplers) {
  GLint most;
  glGetIntegerv(GL_MAX_TEXTURE_IMAGE_UNITS, &most);
  glActiveTexture(GL_TEXTURE0);
  return samplers <= most;
}
int units_without_shaders(void) {
  GLint stages = 16;
  if (!GLAD_GL_VERSION_2_0)
    glGetIntegerv(GL_MAX_TEXTURE_UNITS, &stages);
  return stages;
}

extern struct Limits { GLint stages; } limits;
void for_other_files(void) { glGetIntegerv(GL_MAX_TEXTURE_UNITS, &limits.stages); }
