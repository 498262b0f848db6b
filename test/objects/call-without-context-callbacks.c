// RUN: %check opengl-call-without-context %s %t -- -DLOAD=
// RUN: %check opengl-call-without-context %s %t --suffix LOADED -- '-DLOAD=glewInit()'
#include <GL/glew.h>
#include <GL/freeglut_std.h>

static void display(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  glUseProgram(0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glUseProgram is called before the loader has filled in its pointer
  glutSwapBuffers();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutCreateWindow("window");
  LOAD;
  glutDisplayFunc(display);
  glutMainLoop();
}
