// RUN: %check opengl-bitfield-or,opengl-invalid-enum,opengl-invalid-value %s %t -- %glad
#include <glad/gl.h>

#define CHECKED(call) do { call; glGetError(); } while (0)

void constants(bool on) {
  glEnable(GL_BLEND | GL_DITHER);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_BLEND and GL_DITHER are not bits, so '|' makes another constant of them and glEnable fails or acts on something else; make one call for each
  // CHECK-FIXES: {{^}}  glEnable(GL_BLEND);
  // CHECK-FIXES-NEXT: {{^}}  glEnable(GL_DITHER);
  if (on) CHECKED(glDisable(GL_CULL_FACE | GL_DEPTH_TEST | GL_FOG));
  // CHECK-MESSAGES: :[[@LINE-1]]:29: warning: GL_CULL_FACE and GL_DEPTH_TEST are not bits
  // CHECK-FIXES: if (on) { CHECKED(glDisable(GL_CULL_FACE)); CHECKED(glDisable(GL_DEPTH_TEST)); CHECKED(glDisable(GL_FOG)); }
  glCullFace(GL_FRONT | GL_BACK);
  // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: GL_FRONT and GL_BACK are not bits
  // CHECK-FIXES: glCullFace(GL_FRONT | GL_BACK);
  // CHECK-SUGGESTED: glCullFace(GL_FRONT_AND_BACK);
  GLenum tests = GL_DEPTH_TEST;
  if (on)
    tests |= GL_STENCIL_TEST;
  glEnable(tests);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_DEPTH_TEST and GL_STENCIL_TEST are not bits
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S | GL_TEXTURE_WRAP_T, GL_REPEAT);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_TEXTURE_WRAP_S and GL_TEXTURE_WRAP_T are not bits
}

constexpr GLbitfield Both = GL_COLOR_BUFFER_BIT || GL_DEPTH_BUFFER_BIT;
// CHECK-FIXES: constexpr GLbitfield Both = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT;

void bits(GLbitfield more) {
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT || GL_STENCIL_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: '||' between constants gives 0 or 1, so glClear does not get what they spell; join bits with '|'
  // CHECK-FIXES: glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  glClear(Both);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: '||' between constants
  glClear(GL_COLOR_BUFFER_BIT & GL_DEPTH_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: '&' between constants gives 0,
  // CHECK-FIXES: glClear(GL_COLOR_BUFFER_BIT & GL_DEPTH_BUFFER_BIT);
  // CHECK-SUGGESTED: glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glClear(more && GL_DEPTH_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: '&&' between constants
  glClear(more | GL_DEPTH_TEST);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: GL_DEPTH_TEST is not a bit, so glClear fails with GL_INVALID_VALUE; use GL_DEPTH_BUFFER_BIT
  // CHECK-SUGGESTED: glClear(more | GL_DEPTH_BUFFER_BIT);
  glMemoryBarrier(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: GL_COLOR_BUFFER_BIT is a bit of another mask, so glMemoryBarrier acts on something else
  glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:43: warning: GL_DYNAMIC_STORAGE_BIT is a bit of another mask
}

static void clearSome(GLbitfield wanted) { glClear(wanted & GL_DEPTH_BUFFER_BIT); }

unsigned correct(GLuint i, bool a, bool b) {
  clearSome(GL_COLOR_BUFFER_BIT);
  glDrawBuffer(GL_COLOR_ATTACHMENT0 | i);
  glActiveTexture(GL_TEXTURE0 | 3);
  glPushAttrib(GL_ALL_ATTRIB_BITS & ~GL_ACCUM_BUFFER_BIT);
  glClear(GL_COLOR_BUFFER_BIT | (a ? GL_DEPTH_BUFFER_BIT : GL_NONE));
  glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, a || b);
  const GLbitfield flags = GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT;
  glNamedBufferStorage(i, 4, nullptr, flags);
  glMapNamedBufferRange(i, 0, 4, flags & ~GL_DYNAMIC_STORAGE_BIT);
  return GL_LINEAR | GL_REPEAT;
}

struct Wiper {
  GLbitfield wrong = GL_COLOR_BUFFER_BIT || GL_DEPTH_BUFFER_BIT;
  GLbitfield right = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT;
  void wipe() const {
    glClear(wrong);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: '||' between constants gives 0 or 1
    glClear(right);
  }
};
