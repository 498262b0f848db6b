// A macro that names ES proves nothing while the headers are the desktop's.
// RUN: %check opengl-double-precision-calls %s %t -- -DBUILD_GLES3
#ifdef PHONE
#include <GLES3/gl3.h>
#else
#include <epoxy/gl.h>
#endif

#ifdef BUILD_GLES3
void clear(void) { glClearDepth(1); }
#endif

void move(void) {
  glTranslated(1, 2, 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTranslated passes doubles
  // CHECK-FIXES: glTranslatef(1, 2, 3);
}
