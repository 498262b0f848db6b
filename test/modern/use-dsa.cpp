// RUN: %check opengl-use-dsa %s %t --target gl-4.5-core -- %glad
#include <glad/gl.h>

class Buffer {
public:
  void bind() const { glBindBuffer(GL_ARRAY_BUFFER, id_); }
  GLuint id() const { return id_; }
  void write(const void *data) {
    bind();
    glBufferSubData(GL_ARRAY_BUFFER, 0, 4, data);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glBufferSubData works
    // CHECK-FIXES: glNamedBufferSubData(id_, 0, 4, data);
  }

private:
  GLuint id_ = 0;
};

void fill(const Buffer &buffer, const void *data) {
  buffer.bind();
  glBufferData(GL_ARRAY_BUFFER, 4, data, GL_STATIC_DRAW);
  // CHECK-FIXES: glNamedBufferData(buffer.id(), 4, data, GL_STATIC_DRAW);
}

// The instances bind to different targets, so no one glCreateTextures serves both.
template <GLenum Target> GLuint make() {
  GLuint name;
  glGenTextures(1, &name);
  glBindTexture(Target, name);
  glTexParameteri(Target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexParameteri works
  return name;
}
GLuint both() { return make<GL_TEXTURE_2D>() + make<GL_TEXTURE_3D>(); }

void shadowed(GLuint name) {
  glBindTexture(GL_TEXTURE_2D, name);
  for (int name = 0; name < 2; ++name)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, name);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTexParameteri works
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, name);
}
