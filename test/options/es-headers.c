// A file that names a header of ES may run on ES 2, where a sized format is wrong.

// DEFINE: %{check} = %check opengl-unsized-internal-format %s %t
// RUN: %{check}
// RUN: %{check} -- -DOTHER_BUILD
// RUN: %{check} --target gl-3.3-core --suffix DESKTOP
#ifdef OTHER_BUILD
#include <GLES2/gl2.h>
#else
#include <GL/gl.h>
#endif

void upload(const void *pixels) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES-DESKTOP: :[[@LINE-1]]:34: warning: GL_RGBA
  // CHECK-FIXES-DESKTOP: glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8,
}
