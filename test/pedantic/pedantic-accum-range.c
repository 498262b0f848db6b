// RUN: %check opengl-pedantic-accum-range %s %t
#include <GL/gl.h>

void draw(int pass);

static void blend(int passes, float weight) {
  glClear(GL_ACCUM_BUFFER_BIT);
  for (int i = 0; i < passes; ++i) {
    draw(i);
    glAccum(GL_ACCUM, weight);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the accumulation weights add up to 2.00, so bright colours overflow the buffer
  }
  glAccum(GL_RETURN, 1);
}

void sums(void) {
  blend(8, 0.25f);
  glAccum(GL_LOAD, 0.125f);
  glAccum(GL_ACCUM, 0.125f);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the accumulation weights add up to 0.25, so the image is dark or loses precision
  glAccum(GL_RETURN, 4);
}

void correct(int passes) {
  blend(6, 0.167f);
  blend(passes, 0.125f);
  blend(100, 0.01f);
  glAccum(GL_LOAD, 1);
  glAccum(GL_MULT, 0.5f);
  glAccum(GL_ACCUM, 0.5f);
  glAccum(GL_RETURN, 1);
  glAccum(GL_LOAD, 0.5f);
  glAccum(GL_ACCUM, -0.5f);
  glAccum(GL_RETURN, 1);
}

void motion_blur(void) {
  glAccum(GL_MULT, 0.9f);
  glAccum(GL_ACCUM, 0.1f);
  glAccum(GL_RETURN, 1);
}
