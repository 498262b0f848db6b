// Code that does not compile gets the compiler's errors, no finding and no edit.

// RUN: cp %s %t.c
// RUN: %tidy --checks='opengl-*' --fix-errors --fix-notes %t.c -- -DHEADER 2>&1 \
// RUN:   | FileCheck %s --check-prefix HEADER --implicit-check-not '[opengl-'
// RUN: not %tidy --checks='opengl-*' --fix %t.c -- 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not '[opengl-'
// RUN: not %tidy --checks='opengl-*' --fix %t.c -- -xc++ 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not '[opengl-'
// RUN: cmp %s %t.c

#include <GL/gl.h>
#ifdef HEADER
#include "absent.h"
// HEADER: error: 'absent.h' file not found
#endif

void smooth(void) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, undeclared_thing);
  // CHECK: :[[@LINE-1]]:57: error: use of undeclared identifier 'undeclared_thing'
  glBindTexture(GL_TEXTURE_2D);
  // CHECK: :[[@LINE-1]]:{{[0-9]+}}: error:
}
