// RUN: %check opengl-display-list-error-check %s %t
#include <GL/gl.h>
#include <stdio.h>

static void check(const char *what) {
  if (glGetError() != GL_NO_ERROR)
    puts(what);
}

void inside(GLuint list) {
  glEnable(GL_BLEND);
  glNewList(list, GL_COMPILE);
  glLineWidth(2);
  check("width");
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the commands before this check are only compiled into a list, so it cannot see their errors; check after glCallList
  glPointSize(2);
  check("size");
  glEndList();
}

int after(void) {
  glNewList(glGenLists(1), GL_COMPILE);
  glRectf(0, 0, 1, 1);
  glEndList();
  return glGetError() == GL_NO_ERROR;
  // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: the commands before this check
}

int out_of_memory(GLuint list) {
  glNewList(list, GL_COMPILE);
  glRectf(0, 0, 1, 1);
  glEndList();
  return glGetError() == GL_OUT_OF_MEMORY;
}

static void shared(void) {
  glRectf(0, 0, 1, 1);
  check("rectangle");
}

void correct(GLuint list, int alignment) {
  glNewList(list, GL_COMPILE_AND_EXECUTE);
  glLineWidth(2);
  check("executed");
  glEndList();
  glNewList(list, GL_COMPILE);
  glLineWidth(2);
  glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);
  check("immediate");
  shared();
  glEndList();
  glCallList(list);
  check("called");
  shared();
  glEnable(GL_BLEND);
  glNewList(list, GL_COMPILE);
  glLineWidth(2);
  glEndList();
  check("all of the set-up");
}
