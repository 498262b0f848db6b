// A function that only shares a name with a command is not that command.

// RUN: %check opengl-mag-filter-mipmap %s %t
#include <GL/gl.h>

namespace software {
int table[16];
void glTexParameteri(GLenum, GLenum name, GLint value) { table[name % 16] = value; }
} // namespace software

struct Recorder {
  void glTexParameterf(GLenum, GLenum name, GLfloat) { last = name; }
  void glSamplerParameteri(const char *label, GLenum name, GLint value);
  GLenum last;
};

void myglTexParameteri(GLenum target, GLenum name, GLint value);

void unrelated(Recorder &recorder) {
  software::glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  recorder.glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  recorder.glSamplerParameteri("sky", GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  myglTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

struct Driver {
  void glTexParameteri(GLenum target, GLenum name, GLint value) { entry(target, name, value); }
  void (*entry)(unsigned, unsigned, int);
};

void reachesAPointer(Driver &driver) {
  driver.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:64: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: driver.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}
