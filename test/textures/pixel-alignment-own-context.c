// RUN: %check opengl-pixel-alignment %s %t -- %glad -DOTHER=load_level
// RUN: %check opengl-pixel-alignment %s %t --suffix SILENT -- %glad -DOTHER=init_gl
#include <glad/gl.h>
#include <GLFW/glfw3.h>
void OTHER(void);

int main(void) {
  static GLubyte rgb[5 * 5 * 3];
  glfwMakeContextCurrent(glfwCreateWindow(5, 5, "", 0, 0));
  OTHER();
  glReadPixels(0, 0, 5, 5, GL_RGB, GL_UNSIGNED_BYTE, rgb);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are tightly packed but GL_PACK_ALIGNMENT is 4
}
