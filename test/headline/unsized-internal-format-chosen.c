// RUN: %check opengl-unsized-internal-format %s %t -- %glad
#include <glad/gl.h>

void chosen_at_run_time(int is_gles, int triangles, const void *p) {
  if (is_gles)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
  else if (triangles)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: GL_RGBA is an unsized
  // CHECK-FIXES: 0, GL_RGBA8, 4
}

void only_accepted(GLenum format) {
  switch (format) {
  case GL_RGBA:
  case GL_RGBA8:
    glRenderbufferStorage(GL_RENDERBUFFER, format, 4, 4);
  }
}

void tried_in_turn(void) {
  static const GLenum formats[] = {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT};
  for (int i = 0; i < 2; ++i)
    glRenderbufferStorage(GL_RENDERBUFFER, formats[i], 4, 4);
}
