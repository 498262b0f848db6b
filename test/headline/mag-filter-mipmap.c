// RUN: %check opengl-mag-filter-mipmap %s %t
#include <GL/glew.h>

void direct(GLuint name) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not a magnification filter, so the call fails with GL_INVALID_ENUM and the old filter stays; use GL_LINEAR [opengl-mag-filter-mipmap]
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  glSamplerParameterf(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:52: warning: GL_NEAREST_MIPMAP_LINEAR is not
  // CHECK-FIXES: glSamplerParameterf(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTextureParameteri(name, 0x2800, 0x2701);
  // CHECK-MESSAGES: :[[@LINE-1]]:37: warning: GL_LINEAR_MIPMAP_NEAREST is not
  // CHECK-FIXES: glTextureParameteri(name, 0x2800, GL_LINEAR);
}

void correct(int smooth) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
}

void through_a_variable(int smooth) {
  GLint filter = smooth ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST;
  // CHECK-FIXES: GLint filter = smooth ? GL_LINEAR : GL_NEAREST;
  glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, &filter);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-NOTES: :[[@LINE-4]]:27: note: the value comes from here
}

void shared_with_minification(void) {
  const GLint both = GL_LINEAR_MIPMAP_LINEAR;
  // CHECK-FIXES: const GLint both = GL_LINEAR_MIPMAP_LINEAR;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, both);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, both);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-NOTES: :[[@LINE-5]]:22: note: the value comes from here
}

static void set(GLenum name, GLint value) { glTexParameteri(GL_TEXTURE_2D, name, value); }
// CHECK-MESSAGES: :[[@LINE-1]]:82: warning: GL_NEAREST_MIPMAP_NEAREST is not

void through_a_helper(void) {
  set(GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-FIXES: set(GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  set(GL_TEXTURE_MAG_FILTER, GL_NEAREST_MIPMAP_NEAREST);
  // CHECK-NOTES: :[[@LINE-1]]:30: note: the value is passed here
  // CHECK-FIXES: set(GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void one_token_for_both(void) {
  const GLenum names[] = {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER};
  for (int i = 0; i < 2; ++i)
    glTexParameteri(GL_TEXTURE_2D, names[i], GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:46: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, names[i], GL_LINEAR_MIPMAP_LINEAR);
}

#define BOTH(mode)                                                                                 \
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, mode);                                     \
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, mode)
#define CHECKED(call) do { call; report(#call); } while (0)
#define BEST GL_LINEAR_MIPMAP_LINEAR
void report(const char *call);

void in_macros(void) {
  BOTH(GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: BOTH(GL_LINEAR_MIPMAP_LINEAR);
  CHECKED(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
  // CHECK-MESSAGES: :[[@LINE-1]]:65: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: CHECKED(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, BEST);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, BEST);
}

static GLint translate_filter(int setting) {
  return setting == 0 ? GL_LINEAR : setting == 1 ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR;
}
void a_setting_for_each(int smaller, int larger) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, translate_filter(smaller));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, translate_filter(larger));
}
void one_setting_for_both(int setting) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, translate_filter(setting != 0));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, translate_filter(setting != 0));
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_NEAREST is not a magnification filter
  // CHECK-NOTES: note: the value comes from here
}
