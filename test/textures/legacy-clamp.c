// RUN: %check opengl-legacy-clamp %s %t --target gl-2.1-compat -- %glad
// RUN: %check opengl-legacy-clamp %s %t --target gl-1.1-compat --suffix OLD -- %glad
#include <glad/gl.h>

static void wrap(GLint mode) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode); }
// CHECK-MESSAGES: :[[@LINE-1]]:82: warning: GL_CLAMP blends the border colour into the edge, so seams show on some drivers; use GL_CLAMP_TO_EDGE
void sky(void) { wrap(GL_CLAMP); }
// CHECK-SUGGESTED: void sky(void) { wrap(GL_CLAMP_TO_EDGE); }

void shadow(const GLfloat *white) {
  glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, white);
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: {{.*}} use GL_CLAMP_TO_BORDER
  // CHECK-SUGGESTED: GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER);
}

void fallback(int has_edge) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, has_edge ? GL_CLAMP_TO_EDGE : GL_CLAMP);
}

void unfiltered(void) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void smooth_when_magnified(void) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: GL_CLAMP blends
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}
