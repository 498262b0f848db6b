// RUN: %check opengl-use-after-delete %s %t -- %glad
#include <glad/gl.h>
#include <cstring>

GLuint sharedFaces[3];
void sweepsSharedNames() {
  sharedFaces[2] = sharedFaces[1];
  for (int i = 0; i < 3; ++i)
    glDeleteTextures(1, &sharedFaces[i]);
}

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

void fill(float *into);
void unmapped(const float *data, float *copy) {
  auto *first = static_cast<float *>(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY));
  fill(first);
  glUnmapBuffer(GL_ARRAY_BUFFER);
  first[3] = 1;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this memory is used after glUnmapBuffer has ended its mapping
  void *second = glMapNamedBuffer(7, GL_READ_ONLY);
  glUnmapNamedBuffer(8);
  std::memcpy(copy, second, 4);
  glUnmapNamedBuffer(7);
  if (second)
    std::memcpy(copy, second, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:23: warning: this memory is used after glUnmapNamedBuffer
}

void remapped(int count) {
  for (int i = 0; i < count; ++i) {
    auto *data = static_cast<int *>(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY));
    data[i] = i;
    glUnmapBuffer(GL_ARRAY_BUFFER);
  }
}

GLuint returnsDeleted() {
  GLuint Program = glCreateProgram();
  glDeleteProgram(Program);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this deletes a program whose name is then returned
  return Program;
}

GLuint returnsZeroOnceDeleted(bool Fails) {
  GLuint Program = glCreateProgram();
  if (!Fails)
    return Program;
  glDeleteProgram(Program);
  return 0;
}

class TidiesTooSoon {
  GLuint Array, Points;

public:
  TidiesTooSoon() {
    glGenVertexArrays(1, &Array);
    glGenBuffers(1, &Points);
    glDeleteBuffers(1, &Points);
    glDeleteVertexArrays(1, &Array);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this deletes a vertex array whose name is then kept
  }
  void bind() { glBindVertexArray(Array); }
};

void *returnsUnmapped(GLuint Buffer) {
  void *Memory = glMapNamedBuffer(Buffer, GL_READ_ONLY);
  glUnmapNamedBuffer(Buffer);
  return Memory;
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this memory is used after glUnmapNamedBuffer
}

struct DeletesAtEnd {
  GLuint Name;
  explicit DeletesAtEnd(GLuint Given) : Name(Given) {}
  ~DeletesAtEnd() { glDeleteSamplers(1, &Name); }
};
void guardWithoutName(GLuint Early, GLuint Late) {
  DeletesAtEnd{Early};
  const DeletesAtEnd Named{Late};
  glBindSampler(0, Early);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this sampler is already deleted
  glBindSampler(1, Late);
}

static GLuint compiledOrDeleted(GLenum stage, bool fails) {
  GLuint shader = glCreateShader(stage);
  if (fails)
    glDeleteShader(shader);
  return shader;
}
void oneHelperAtFault(GLuint program, bool first, bool second) {
  glAttachShader(program, compiledOrDeleted(GL_VERTEX_SHADER, first));
  // CHECK-MESSAGES: :[[@LINE-1]]:27: warning: this shader is already deleted
  glAttachShader(program, compiledOrDeleted(GL_FRAGMENT_SHADER, second));
}
