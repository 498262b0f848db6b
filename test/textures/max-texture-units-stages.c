// RUN: %check opengl-max-texture-units %s %t --target gl-2.1-compat -- %glad
#include <glad/gl.h>

void use(GLuint program) { glUseProgram(program); }
void second_layer(void) { glMultiTexCoord2f(GL_TEXTURE1, 0, 0); }

int count_units(void) {
  GLint units;
  glGetIntegerv(GL_MAX_TEXTURE_UNITS, &units);
  return units;
}
