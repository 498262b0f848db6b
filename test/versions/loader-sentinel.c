// RUN: %check opengl-extension-core-mismatch %s %t -- %glad
#include <glad/gl.h>

void shut_down(GLuint array) {
  if (glDeleteBuffers != 0)
    glDeleteVertexArrays(1, &array);
}

void too_old(GLuint array) {
  if (GLAD_GL_VERSION_1_5)
    glBindVertexArray(array);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the test for version 1.5 does not promise
}

static int is_loaded(void) { return glCreateShader != 0; }
void after_the_loader(GLuint program) {
  glCreateShader(GL_VERTEX_SHADER);
  if (is_loaded())
    glBindFragDataLocation(program, 0, "colour");
}

int has_extension(const char *);
void quit(void);
void require(void) {
  if (!has_extension("GL_EXT_compiled_vertex_array"))
    quit();
}
void asked_at_the_start(void) {
#ifdef GL_EXT_compiled_vertex_array
  glLockArraysEXT(0, 4);
#endif
}
