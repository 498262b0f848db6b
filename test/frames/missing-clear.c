// RUN: %check opengl-missing-clear %s %t -- %glad
#include <glad/gl.h>

#include <GL/freeglut_std.h>
#include <GLFW/glfw3.h>

void elsewhere(void);
#define DRAW glDrawArrays(GL_TRIANGLES, 0, 36)
#define EACH_FRAME while (!glfwWindowShouldClose(window))

void masks(void) {
  glStencilMask(0);
  glClear(GL_STENCIL_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glStencilMask has turned off writes to the stencil buffer
  glColorMask(0, 0, 0, 0);
  glClear(GL_DEPTH_BUFFER_BIT);
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glColorMask has turned off writes to the colour buffer
  glColorMask(0, 0, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glDepthMask(GL_FALSE);
  glClearBufferfi(GL_COLOR, 0, 1, 0);
  elsewhere();
  glClear(GL_DEPTH_BUFFER_BIT);
}

void leftOff(GLFWwindow *window) {
  EACH_FRAME {
    glClear(GL_DEPTH_BUFFER_BIT);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glDepthMask has turned off writes to the depth buffer
    glDepthMask(GL_FALSE);
    DRAW;
  }
}

static void leavesOff(void) {
  glClear(GL_DEPTH_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glDepthMask has turned off
  glDepthMask(GL_FALSE);
  glutSwapBuffers();
}
static void colourOnly(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this frame draws with the depth test but never clears depth
  glutSolidTeapot(1);
  glutSwapBuffers();
}
void registers(int which) { glutDisplayFunc(which ? leavesOff : colourOnly); }

void clearsOnlyTheShadowMap(GLFWwindow *window, GLuint shadows) {
  glEnable(GL_DEPTH_TEST);
  glClear(GL_DEPTH_BUFFER_BIT);
  EACH_FRAME {
    glBindFramebuffer(GL_FRAMEBUFFER, shadows);
    glClear(GL_DEPTH_BUFFER_BIT);
    DRAW;
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    DRAW;
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: this frame draws with the depth test
  }
}

void correct(GLFWwindow *window) {
  glEnable(GL_DEPTH_TEST);
  EACH_FRAME {
    DRAW;
    glfwSwapBuffers(window);
    glClear(GL_DEPTH_BUFFER_BIT);
  }
  EACH_FRAME {
    DRAW;
    elsewhere();
  }
  glDepthMask(GL_FALSE);
  EACH_FRAME { DRAW; }
}
