// RUN: %tidy --checks='-*,opengl-*' --warnings-as-errors='opengl-analysis-limit' %s -- -w \
// RUN:   | FileCheck %s --implicit-check-not='{{warning|error|remark}}:'
#include <GL/gl.h>

#define TEN(x) x x x x x x x x x x

static void blur(void) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not a magnification filter
}

// What a skipped function calls is still checked.
void tangled(int key) {
  // CHECK: :[[@LINE-1]]:6: remark: 'tangled' is too large to analyse, so its GL calls are not checked; split it up [opengl-analysis-limit]
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  TEN(TEN(if (key) if (key) if (key) if (key) if (key) if (key) if (key) if (key) if (key)
          if (key) if (key) if (key) if (key)))
  blur();
}

// Each comparison of values with several unknown alternatives would double the path's diagram.
int measure(void);
#define EITHER (measure() ? measure() : measure() ? measure() : measure() ? measure() : measure())
void intricate(void) {
  TEN(if (EITHER < EITHER) return;)
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not a magnification filter
}
