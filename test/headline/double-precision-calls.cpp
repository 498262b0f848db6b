// RUN: %check opengl-double-precision-calls %s %t -- %glad
// RUN: %check opengl-double-precision-calls %s %t --target gl-4.1-compat --suffix ,41 -- %glad
#include <glad/gl.h>

#define HALF 0.5

void exact(float x, short y) {
  glTranslated(x, y, -.125);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTranslated passes doubles that the driver converts to floats, which costs time and gains no precision; use glTranslatef, and likewise in the rest of this function
  // CHECK-FIXES: glTranslatef(x, y, -.125f);
  glScaled(40000000.125 - 40000000.0, HALF, 1.);
  // CHECK-FIXES: glScalef(40000000.125 - 40000000.0, HALF, 1.f);
  for (int i = 0; i < 4; ++i)
    glMultiTexCoord2dARB(GL_TEXTURE0, i, 7.5e-1);
  // CHECK-FIXES: glMultiTexCoord2fARB(GL_TEXTURE0, i, 7.5e-1f);
}

void rounded(double angle) {
  glRotated(angle, 0, 0, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glRotated passes doubles
  // CHECK-FIXES: glRotated(angle, 0, 0, 1);
  // CHECK-SUGGESTED: glRotatef(angle, 0, 0, 1);
  glColor3d(0.1, 0.0, 0.0);
  // CHECK-SUGGESTED: glColor3f(0.1f, 0.0f, 0.0f);
}

void array(const double *matrix) {
  glLoadMatrixd(matrix);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glLoadMatrixd passes doubles
  // CHECK-SUGGESTED: glLoadMatrixd(matrix);
}

void vertices() {
  glVertexAttribPointer(0, 3, GL_DOUBLE, GL_FALSE, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: GL_DOUBLE vertex data holds doubles
}

template <class T> void point(T x) {
  glVertex2d(x, 0.0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glVertex2d passes doubles
  // CHECK-FIXES: glVertex2d(x, 0.0);
}
template void point(float);
template void point(double);

void noTwin(double *out, bool wide) {
  glOrtho(0, 1, 0, 1, -1, 1);
  glUniform1d(0, 1.0);
  glVertexAttribL1d(0, 1.0);
  glVertexAttribLPointer(0, 3, GL_DOUBLE, 0, nullptr);
  glVertexPointer(3, wide ? GL_DOUBLE : GL_FLOAT, 0, out);
  glGetDoublev(GL_MODELVIEW_MATRIX, out);
  glClearDepth(1.0);
  // CHECK-MESSAGES-41: :[[@LINE-1]]:3: warning: glClearDepth passes doubles
  // CHECK-FIXES-41: glClearDepthf(1.0f);
}

# 1 "library.h" 1 3
struct LibraryFrame { const double *matrix() const; };
# 1000 "" 2
void fromLibrary(const LibraryFrame &frame) { glMultMatrixd(frame.matrix()); }

void glLoadMatrix(const float *matrix) { glLoadMatrixf(matrix); }
void glLoadMatrix(const double *matrix) { glLoadMatrixd(matrix); }
