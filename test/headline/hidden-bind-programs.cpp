// RUN: %check opengl-hidden-bind %s %t --target gl-3.3-core -- %glad
// RUN: %check opengl-hidden-bind %s %t --target gl-3.3-core --suffix ,LATE -- %glad -DLATE
#include <glad/gl.h>

struct Shader {
  void enable() { glUseProgram(name); }
  void setGain(float gain) {
    enable();
    // CHECK-MESSAGES-LATE: :[[@LINE-1]]:5: warning: 'setGain' binds a program only to work on it
    glUniform1f(0, gain);
  }
  GLuint name;
};

void drawMesh(Shader &mesh) {
  mesh.setGain(1);
  mesh.enable();
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void drawEdges(Shader &edges, Shader &other) {
  edges.enable();
#ifdef LATE
  other.setGain(2);
#endif
  glDrawArrays(GL_LINES, 0, 2);
}
