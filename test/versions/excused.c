// Tests and requests that only seem to be wrong.
// RUN: %check opengl-unavailable-api,opengl-extension-core-mismatch,opengl-proc-address,opengl-shader-source %s %t
#include <GL/glew.h>
#include <GLFW/glfw3.h>
#include <assert.h>

extern int tessellation_shader_active;

static void compile(const char *text) {
  GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  glShaderSource(shader, 1, &text, 0);
  glCompileShader(shader);
}

int main(void) {
  glfwInit();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwMakeContextCurrent(glfwCreateWindow(8, 8, "", 0, 0));

  compile("#version 330\nvoid main() { gl_Position = vec4(0); }");
  // CHECK-MESSAGES: :[[@LINE-1]]:21: warning: OpenGL 3.2 core need not have #version 330, {{.*}}, or ask for a context that has it
  compile("#version 330\nvoid main() { gl_Position = vec4(1); }");

  glEnable(GL_DEBUG_OUTPUT);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_DEBUG_OUTPUT is not in gl-3.2-core
  glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);

  glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 4, 4, 0, 16, 0);
  if (tessellation_shader_active)
    glDrawArrays(GL_PATCHES, 0, 3);

  void *sanity = (void *)glfwGetProcAddress("glDispatchCompute");
  assert(sanity);
}
