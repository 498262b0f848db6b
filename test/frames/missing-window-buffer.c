// RUN: %check opengl-missing-window-buffer %s %t --suffix GLUT -- %glad -DGLUT=GLUT_RGB
// RUN: %check opengl-missing-window-buffer %s %t -- %glad -DGLUT='GLUT_DOUBLE|GLUT_DEPTH|GLUT_ALPHA'
// RUN: %check opengl-missing-window-buffer %s %t --suffix SDL -- %glad -DSDL
// RUN: %check opengl-missing-window-buffer %s %t --suffix EGL -- %glad -DEGL
// RUN: %check opengl-missing-window-buffer %s %t --suffix GLFW -- %glad -DGLFW
#include <glad/gl.h>

void load(void);
void drawScene(void);

#if defined(GLUT)
#include <GL/freeglut_std.h>
static void display(void) {
  glutSolidTeapot(1);
  glutSwapBuffers();
  // CHECK-MESSAGES-GLUT: :[[@LINE-1]]:3: warning: the window has one buffer, {{.*}} give GLUT_DOUBLE to glutInitDisplayMode
}
int main(void) {
  glutInitDisplayMode(GLUT);
  glutCreateWindow("");
  glEnable(GL_DEPTH_TEST);
  // CHECK-MESSAGES-GLUT: :[[@LINE-1]]:3: warning: the window was given no depth buffer, {{.*}} give GLUT_DEPTH to
  glEnable(GL_BLEND);
  glBlendFunc(GL_DST_ALPHA, GL_ONE);
  // CHECK-MESSAGES-GLUT: :[[@LINE-1]]:3: warning: the window was given no alpha buffer
  glutDisplayFunc(display);
  glutMainLoop();
}

#elif defined(SDL)
#include <SDL2/SDL_video.h>
int main(void) {
  SDL_Window *window = SDL_CreateWindow("", 0, 0, 8, 8, SDL_WINDOW_OPENGL);
  SDL_GL_CreateContext(window);
  load();
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_STENCIL_TEST);
  // CHECK-MESSAGES-SDL: :[[@LINE-1]]:3: warning: {{.*}} call SDL_GL_SetAttribute(SDL_GL_STENCIL_SIZE, 8) before SDL_CreateWindow
  for (;;) {
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    drawScene();
    SDL_GL_SwapWindow(window);
  }
}

#elif defined(EGL)
#include <EGL/egl.h>
int main(void) {
  const EGLint wanted[] = {EGL_STENCIL_SIZE, 8, EGL_NONE};
  EGLConfig config;
  EGLint count;
  eglChooseConfig(0, wanted, &config, 1, &count);
  glEnable(GL_STENCIL_TEST);
  glEnable(GL_DEPTH_TEST);
  // CHECK-MESSAGES-EGL: :[[@LINE-1]]:3: warning: {{.*}} give EGL_DEPTH_SIZE, 24 to eglChooseConfig
  glDrawArrays(GL_TRIANGLES, 0, 36);
}

#else
#include <GLFW/glfw3.h>
static GLuint colourOnly;
void makeTarget(GLuint texture) {
  glCreateFramebuffers(1, &colourOnly);
  glNamedFramebufferTexture(colourOnly, GL_COLOR_ATTACHMENT0, texture, 0);
}
void drawInto(void) {
  glEnable(GL_DEPTH_TEST);
  glBindFramebuffer(GL_FRAMEBUFFER, colourOnly);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  // CHECK-MESSAGES-GLFW: :[[@LINE-1]]:3: warning: this framebuffer has no depth attachment
  glDrawArrays(GL_TRIANGLES, 0, 36);
}
void filterInto(void) {
  glEnable(GL_DEPTH_TEST);
  glBindFramebuffer(GL_FRAMEBUFFER, colourOnly);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}
void run(GLuint withDepth) {
  glfwInit();
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwMakeContextCurrent(glfwCreateWindow(8, 8, "", 0, 0));
  glBindFramebuffer(GL_FRAMEBUFFER, withDepth);
  glEnable(GL_DEPTH_TEST);
  glDrawArrays(GL_TRIANGLES, 0, 36);
  glDisable(GL_DEPTH_TEST);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glEnable(GL_STENCIL_TEST);
  // CHECK-MESSAGES-GLFW: :[[@LINE-1]]:3: warning: {{.*}} call glfwWindowHint(GLFW_STENCIL_BITS, 8) before
  glDrawArrays(GL_TRIANGLES, 0, 36);
}
#endif
