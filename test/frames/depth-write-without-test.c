// RUN: %check opengl-depth-write-without-test %s %t -- %glad
// RUN: %check opengl-depth-write-without-test %s %t --suffix PROGRAM -- %glad -DVERTICES=36
// RUN: %check opengl-depth-write-without-test %s %t --suffix QUAD -- %glad -DVERTICES=6
// RUN: %check opengl-depth-write-without-test %s %t --suffix QUAD -- %glad -DVERTICES=36 -DCONVEX
#include <glad/gl.h>

#ifdef VERTICES
int main(void) {
#ifdef CONVEX
  glEnable(GL_CULL_FACE);
  glCullFace(GL_FRONT);
#endif
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  // CHECK-MESSAGES-PROGRAM: :[[@LINE-1]]:3: warning: the program clears depth but never enables the depth test
  // CHECK-SUGGESTED-PROGRAM: glEnable(GL_DEPTH_TEST);
  // CHECK-SUGGESTED-PROGRAM-NEXT: glClear(
  glDrawArrays(GL_TRIANGLES, 0, VERTICES);
}
#else
void prepass(void) {
  glDepthFunc(GL_LEQUAL);
  glDisable(GL_STENCIL_TEST);
  glColorMask(0, 0, 0, 0);
  glDisable(GL_DEPTH_TEST);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: with the depth test off the draw writes no depth
  glDrawArrays(GL_TRIANGLES, 0, 1);
  // CHECK-SUGGESTED: glEnable(GL_DEPTH_TEST);
  // CHECK-SUGGESTED-NEXT: glDepthFunc(GL_ALWAYS);
  // CHECK-SUGGESTED-NEXT: glDrawArrays(GL_TRIANGLES, 0, 1);
  // CHECK-SUGGESTED-NEXT: glDepthFunc(GL_LEQUAL);
  // CHECK-SUGGESTED-NEXT: glDisable(GL_DEPTH_TEST);
}

static void draw(void) { glDrawArrays(GL_TRIANGLES, 0, 2); }
void backdrop(void) {
  glDisable(GL_DEPTH_TEST);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: with the depth test off
  // CHECK-SUGGESTED: void backdrop(void) {
  // CHECK-SUGGESTED-NEXT: glEnable(GL_DEPTH_TEST);
  // CHECK-SUGGESTED-NEXT: glDepthFunc(GL_ALWAYS);
  glDepthMask(GL_TRUE);
  draw();
}

void maskPutBack(void) {
  glDepthMask(GL_FALSE);
  draw();
  glDisable(GL_DEPTH_TEST);
  glDepthMask(GL_TRUE);
  draw();
}
void maskForClear(void) {
  glDepthMask(GL_TRUE);
  glClear(GL_DEPTH_BUFFER_BIT);
  glDisable(GL_DEPTH_TEST);
  draw();
}
void stencilPass(void) {
  glEnable(GL_STENCIL_TEST);
  glColorMask(0, 0, 0, 0);
  glDisable(GL_DEPTH_TEST);
  draw();
}
void unknownTest(void) {
  glDepthMask(GL_TRUE);
  draw();
}

void overlay_mode(void) {
  glDisable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  glDepthMask(GL_TRUE);
  glDrawArrays(GL_TRIANGLES, 0, 6);
}
#endif
