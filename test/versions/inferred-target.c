// What a target that nobody stated is excused.
// DEFINE: %{check} = %check opengl-unavailable-api,opengl-double-precision-calls,opengl-missing-window-buffer %s %t
// RUN: %{check} -- %glad
// RUN: %{check} --target gl-4.1-core --suffix ,STATED -- %glad
#include <glad/gl.h>
#include <GLFW/glfw3.h>

extern int glversion, hasTSW, paused;

int main(void) {
  glfwInit();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwMakeContextCurrent(glfwCreateWindow(8, 8, "", 0, 0));
  glClearDepth(1.0);
  // CHECK-MESSAGES-STATED: :[[@LINE-1]]:3: warning: glClearDepth passes doubles
  // CHECK-FIXES-STATED: glClearDepthf(1.0f);
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 4);
  // CHECK-MESSAGES-STATED: :[[@LINE-1]]:34: warning: GL_TEXTURE_MAX_ANISOTROPY_EXT is not in gl-4.1-core
}

void guarded_by_names(void) {
  if (glversion < 300)
    glDrawArrays(GL_QUADS, 0, 4);
  if (hasTSW)
    glDispatchCompute(1, 1, 1);
  if (paused)
    glDrawArrays(GL_POLYGON, 0, 5);
  // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: GL_POLYGON is not in gl-4.1-core
}

void shows_scene_with_test_on(GLuint scene) {
  glBindFramebuffer(GL_FRAMEBUFFER, scene);
  glEnable(GL_DEPTH_TEST);
  glDrawArrays(GL_TRIANGLES, 0, 36);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}
