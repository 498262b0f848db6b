// DEFINE: %{check} = %check opengl-debug-output-setup %s %t
// RUN: %{check} --suffix ,PLAIN
// RUN: %{check} -- '-DHINT=glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, 1)'
// RUN: %{check} -- '-DLATER=glEnable(GL_DEBUG_OUTPUT)'
// RUN: %{check} -- '-DLATER=configure_logging()'
#include <GL/glew.h>
#include <GLFW/glfw3.h>

#define PARAMETERS GLenum a, GLenum b, GLuint c, GLenum d, GLsizei e, const GLchar *f
void GLAPIENTRY right(PARAMETERS, const void *user);
void GLAPIENTRY older(PARAMETERS, void *user);
void plain(PARAMETERS, const void *user);
void GLAPIENTRY too_few(PARAMETERS);
void GLAPIENTRY number(PARAMETERS, int user);
void configure_logging(void);

void casts(void) {
  glDebugMessageCallbackARB((GLDEBUGPROCARB)older, NULL);
  glDebugMessageCallbackARB(plain, NULL);
  glDebugMessageCallbackARB((GLDEBUGPROCARB)plain, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:29: warning: the cast hides that plain lacks APIENTRY, so on 32-bit Windows it corrupts the stack
  glDebugMessageCallback((GLDEBUGPROC)&too_few, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: the cast hides that too_few takes 6 parameters and not 7, so it is handed garbage
  glDebugMessageCallback((GLDEBUGPROC)number, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: the cast hides that number has the wrong type for parameter 7
}

int main(void) {
#ifdef HINT
  HINT;
#endif
  glfwMakeContextCurrent(glfwCreateWindow(64, 64, "", NULL, NULL));
  glDebugMessageCallback(right, NULL);
  // CHECK-MESSAGES-PLAIN: :[[@LINE-1]]:3: warning: debug output is never enabled and the context is not a debug one
  glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
#ifdef LATER
  LATER;
#endif
  glDebugMessageCallback(NULL, NULL);
}
