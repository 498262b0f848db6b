// Mesa's software driver takes all of these. By the specifications of the core profile and of
// ES 3.0, a context need only have the versions of GLSL that its own specification lists.
// RUN: %check opengl-shader-source %s %t --target gl-3.3-core --suffix CORE
// RUN: %check opengl-shader-source %s %t --target gles-3.0 --suffix ES -- -DSECOND
// RUN: %check opengl-shader-source %s %t
#include <GL/glew.h>

#include "Inputs/build.h"

void versions(void) {
#ifndef SECOND
  compile(GL_VERTEX_SHADER, "#version 450 core\nvoid main() {}");
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:39: warning: OpenGL 3.3 core need not have #version 450, so the shader fails to compile there; write it for #version 330
  compile(GL_VERTEX_SHADER, "#version 330 compatibility\nvoid main() {}");
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:39: warning: OpenGL 3.3 core need not have #version 330 compatibility
  compile(GL_VERTEX_SHADER, "void main() {}");
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:30: warning: OpenGL 3.3 core need not have GLSL 110, which a shader without #version is in
  if (GLEW_VERSION_4_3)
    compile(GL_COMPUTE_SHADER, "#version 430\nlayout(local_size_x = 1) in; void main() {}");
  if (!compile(GL_FRAGMENT_SHADER, "#version 150\nvoid main() {}"))
    return;
#else
  compile(GL_VERTEX_SHADER, "#version 330\nvoid main() {}");
  // CHECK-MESSAGES-ES: :[[@LINE-1]]:39: warning: OpenGL ES 3.0 need not have #version 330, {{.*}} #version 300 es
  compile(GL_FRAGMENT_SHADER, "precision mediump float; void main() {}");
#endif
}

void chosenAtRunTime(int es) {
  compile(GL_GEOMETRY_SHADER, es ? "#version 100\n#include <a>" : "#version 330\n#include <a>");
}
