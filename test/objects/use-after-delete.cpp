// RUN: %check opengl-use-after-delete %s %t -- %glad
#include <glad/gl.h>
#include <cstring>

void straight(GLuint texture, bool stale) {
  if (stale)
    glDeleteTextures(1, &texture);
  if (!stale)
    glBindTextureUnit(0, texture);
  glIsTexture(texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:32: warning: this texture is already deleted, so glBindTexture fails or gets another object; delete it after its last use
  glBindTextureUnit(1, texture);
}

void doubled(GLsync fence) {
  glDeleteSync(fence);
  glDeleteSync(fence);
  // CHECK-MESSAGES: :[[@LINE-1]]:16: warning: this fence is already deleted, so glDeleteSync fails or deletes another
}

struct Buffer {
  Buffer() { glGenBuffers(1, &name); }
  ~Buffer() { glDeleteBuffers(1, &name); }
  GLuint name;
};

void temporary() {
  const GLuint name = Buffer().name;
  glBindBuffer(GL_ARRAY_BUFFER, name);
  // CHECK-MESSAGES: :[[@LINE-1]]:33: warning: this buffer is already deleted
}

struct Copied {
  ~Copied() { glDeleteProgram(name); }
  GLuint name;
};
void copied(Copied &original) {
  { Copied copy = original; }
  glUseProgram(original.name);
}

void shaders(GLuint program, GLint *status) {
  const GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  glAttachShader(program, shader);
  glDeleteShader(shader);
  glGetShaderiv(shader, GL_COMPILE_STATUS, status);
  glDetachShader(program, shader);
  glGetShaderiv(shader, GL_SHADER_TYPE, status);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: this shader is already deleted
  glUseProgram(program);
  glDeleteProgram(program);
  glGetUniformLocation(program, "tint");
}

void renewed(GLuint *names, int count) {
  for (int i = 0; i < count; ++i) {
    glDeleteTextures(1, &names[i]);
    glGenTextures(1, &names[i]);
    glBindTexture(GL_TEXTURE_2D, names[i]);
  }
}
