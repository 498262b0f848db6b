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
