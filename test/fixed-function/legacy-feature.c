// RUN: %check opengl-legacy-feature %s %t --suffix ,FIXED
// RUN: %check opengl-legacy-feature %s %t --suffix ,SHADERS -- -DSHADERS
#include <GL/glew.h>
#include <GL/glut.h>

void pick(GLuint *hits) {
  glSelectBuffer(64, hits);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: selection mode runs on the CPU, so frames that use it are slow; draw each object in its own colour
  glRenderMode(GL_SELECT);
  glRenderMode(GL_RENDER);
  glRenderMode(GL_FEEDBACK);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: feedback mode runs on the CPU
}

void pixels(const void *data) {
  glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glDrawPixels sends and converts the image on every call
  glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 4, 4, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: a paletted texture is emulated or missing
  glColorTableEXT(GL_TEXTURE_2D, GL_RGBA8, 256, GL_RGBA, GL_UNSIGNED_BYTE, data);
  glEnable(GL_CONVOLUTION_2D);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the imaging subset runs on the CPU
#ifdef SHADERS
  glIndexi(3);
  // CHECK-MESSAGES-SHADERS: :[[@LINE-1]]:3: warning: colour index mode is emulated or missing
#endif
}

void open_window(void) {
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_INDEX);
  // CHECK-MESSAGES-FIXED: :[[@LINE-1]]:3: warning: colour index mode
}

void smooth(GLuint program) {
  glEnable(GL_POLYGON_SMOOTH);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: polygon smoothing blends the edge of each triangle
  glEnable(GL_LINE_SMOOTH);
  // CHECK-MESSAGES-SHADERS: :[[@LINE-1]]:3: warning: point or line smoothing together with shaders
#ifdef SHADERS
  glUseProgram(program);
#endif
}

void correct(void) {
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGBA);
  glDisable(GL_POLYGON_SMOOTH);
  glRenderMode(GL_RENDER);
  glUseProgram(0);
}

void fallback(const void *data) {
  if (GLEW_VERSION_3_0) {
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  } else {
    glEnable(GL_LINE_SMOOTH);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, data);
  }
  if (GLEW_ARB_imaging)
    glEnable(GL_HISTOGRAM);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the imaging subset
}

void pick_again(void) { glRenderMode(GL_SELECT); }
