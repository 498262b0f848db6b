// RUN: %check opengl-buffer-storage-flags %s %t
#include <GL/glew.h>
#include <string.h>

static GLuint fixed;

void make(void) {
  glCreateBuffers(1, &fixed);
  glNamedBufferStorage(fixed, 64, NULL, GL_MAP_WRITE_BIT);
}

void *use(const void *data) {
  glNamedBufferSubData(fixed, 0, 64, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the buffer's storage lacks GL_DYNAMIC_STORAGE_BIT
  return glMapNamedBuffer(fixed, GL_READ_WRITE);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the buffer's storage lacks GL_MAP_READ_BIT,
}

void invalid(GLuint a, GLuint b, GLuint c) {
  glNamedBufferStorage(a, 64, NULL, GL_MAP_WRITE_BIT | GL_MAP_COHERENT_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_MAP_COHERENT_BIT needs GL_MAP_PERSISTENT_BIT
  glMapNamedBufferRange(b, 0, 64, GL_MAP_READ_BIT | GL_MAP_INVALIDATE_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_MAP_READ_BIT rules out
  glNamedBufferData(c, 64, NULL, GL_STREAM_DRAW);
  glMapNamedBufferRange(c, 0, 64, GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the buffer's storage lacks GL_MAP_PERSISTENT_BIT
}

void read_only(float *out) {
  float *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
  memcpy(out, mapped, 4);
  out[1] = mapped[1];
  mapped[2] = 1;
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this writes through a mapping that is only for reading
  glUnmapBuffer(GL_ARRAY_BUFFER);
}

void still_mapped(GLuint buffer, const void *data) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), data, 36);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the buffer is still mapped, so glDrawArrays fails
  glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the buffer is still mapped, so glMapBuffer fails
}

void *unflushed(GLuint buffer) {
  return glMapNamedBufferRange(buffer, 0, 64, GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this persistent mapping is neither coherent nor flushed
}

void correct(GLuint stream, GLuint ring, const void *data, int frames) {
  const GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
  glBindBuffer(GL_ARRAY_BUFFER, stream);
  while (frames--) {
    void *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    if (mapped) {
      memcpy(mapped, data, 36);
      glUnmapBuffer(GL_ARRAY_BUFFER);
    }
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }
  glBindBuffer(GL_ARRAY_BUFFER, ring);
  glBufferStorage(GL_ARRAY_BUFFER, 64, NULL, access);
  memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, 64, access), data, 36);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void never_flushed(GLuint buffer, const void *data) {
  const GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT;
  memcpy(glMapNamedBufferRange(buffer, 0, 64, access), data, 64);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this mapping must be flushed explicitly and never is
  glUnmapNamedBuffer(buffer);
}
