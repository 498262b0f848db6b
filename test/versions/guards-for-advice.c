// A guard raises the floor for advice and fixes too, and its fallback gets none.

// RUN: %check opengl-double-precision-calls %s %t --target gl-3.3-core --suffix ,OLD
// RUN: %check opengl-double-precision-calls %s %t --target gl-4.5-core --suffix ,NEW
#include <GL/glew.h>

void unguarded(void) {
  glClearDepth(1.0);
  // CHECK-MESSAGES-NEW: :[[@LINE-1]]:3: warning: {{.*}}glClearDepthf
  // CHECK-FIXES-OLD: glClearDepth(1.0);
  // CHECK-FIXES-NEW: glClearDepthf(1.0f);
}

void guarded(void) {
  if (GLEW_VERSION_4_1 || GLEW_ARB_ES2_compatibility)
    glClearDepth(0.5);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: {{.*}}glClearDepthf
  // CHECK-FIXES: glClearDepthf(0.5f);
}

void fallback(void) {
  if (GLEW_ARB_ES2_compatibility)
    glClearDepthf(0.25f);
  else
    glClearDepth(0.25);
  // CHECK-FIXES: glClearDepth(0.25);
}

extern int depth_supported;

void only_sounds_like_a_guard(void) {
  if (depth_supported)
    glClearDepth(0.75);
    // CHECK-MESSAGES-NEW: :[[@LINE-1]]:5: warning: {{.*}}glClearDepthf
  // CHECK-FIXES-OLD: glClearDepth(0.75);
}
