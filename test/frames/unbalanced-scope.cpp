// RUN: %check opengl-unbalanced-scope %s %t -- %glad
#include <glad/gl.h>

struct SparkKind {
  int shape;
};
void moveSparks();
int shapeOf(const SparkKind &);
void drawSparks(const SparkKind &kind) {
  switch (kind.shape) {
  case 0:
    glBegin(GL_LINES);
    break;
  case 1:
    glBegin(GL_QUADS);
    break;
  }
  moveSparks();
  switch (shapeOf(kind)) {
  case 2:
    glTranslatef(0, 1, 0);
    break;
  default:
    glVertex2f(0, 0);
  }
  switch (kind.shape) {
  case 0:
  case 1:
    glEnd();
  }
}

extern int partCount, partIds[];
static int findPart(int id) {
  int i = 0;
  while (i < partCount && partIds[i] != id)
    ++i;
  return i;
}
void drawParts() {
  for (int i = 0; i < partCount; ++i) {
    glPushMatrix();
    glTranslatef(findPart(i), 0, 0);
    glRectf(0, 0, 1, 1);
    glPopMatrix();
  }
}

void popsInRecordedList() {
  static GLuint list;
  glPushMatrix();
  if (!list) {
    glNewList(list = glGenLists(1), GL_COMPILE_AND_EXECUTE);
    glRectf(0, 0, 1, 1);
    glPopMatrix();
    glEndList();
  } else {
    glCallList(list);
  }
}

extern bool asLines;
void advanceDrop();
void drawDrop() {
  if (asLines)
    glBegin(GL_LINES);
  advanceDrop();
  if (asLines)
    glVertex2f(0, 0);
  else
    glTranslatef(0, 1, 0);
  if (asLines)
    glEnd();
}

#include <GLFW/glfw3.h>

bool test(int = 0);
void draw();
bool isDebugging;

void returnsEarly() {
  glPushMatrix();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glPushMatrix is left open on some paths
  if (test())
    return;
  draw();
  glPopMatrix();
}

void continues(int count) {
  glPushMatrix();
  for (int i = 0; i < count; ++i) {
    glPushMatrix();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glPushMatrix is left open on some paths
    if (test(i))
      continue;
    glPopMatrix();
  }
  glPopMatrix();
}

void wrongStack() {
  glMatrixMode(GL_PROJECTION);
  glPushMatrix();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glPushMatrix is never closed
  glMatrixMode(GL_MODELVIEW);
  glPushMatrix();
  glRectf(0, 0, 1, 1);
  glPopMatrix();
  glPopMatrix();
}

void neverEnds() {
  glBegin(GL_POINTS);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBegin is never closed
  glVertex2f(0, 0);
}

void intrudes(GLuint texture) {
  glBegin(GL_POINTS);
  glMaterialf(GL_FRONT, GL_SHININESS, 1);
  glMultiTexCoord2fARB(GL_TEXTURE0, 0, 0);
  glBindTexture(GL_TEXTURE_2D, texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBindTexture is not allowed between glBegin and glEnd
  glVertex2f(0, 0);
  glEnd();
}

static void beginTiming() { glBeginQuery(GL_TIME_ELAPSED, 1); }
static void endTiming() { glEndQuery(GL_TIME_ELAPSED); }
void skipsPartner() {
  beginTiming();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBeginQuery is left open on some paths
  if (test())
    return;
  endTiming();
}

void otherCondition(bool a, bool b) {
  if (a)
    glPushAttrib(GL_ENABLE_BIT);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glPushAttrib is left open on some paths
  if (b)
    glPopAttrib();
}

void everyFrame(GLFWwindow *window) {
  while (!glfwWindowShouldClose(window)) {
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "frame");
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glPushDebugGroup is never closed
    glfwSwapBuffers(window);
  }
}

struct Guard {
  Guard() {
    if (isDebugging)
      glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "");
  }
  ~Guard() {
    if (isDebugging)
      glPopDebugGroup();
  }
};
void guarded() {
  Guard guard;
  if (test())
    return;
  if (isDebugging)
    glPushMatrix();
  draw();
  if (isDebugging)
    glPopMatrix();
}

void batches(const GLuint *textures, int count) {
  bool isOpen = false;
  for (int i = 0; i < count; ++i) {
    if (i == 0 || textures[i] != textures[i - 1]) {
      if (isOpen)
        glEnd();
      glBindTexture(GL_TEXTURE_2D, textures[i]);
      glBegin(GL_POINTS);
      isOpen = true;
    }
    glVertex2f(0, 0);
  }
  if (isOpen)
    glEnd();
}

void nests(int depth) {
  for (int i = 0; i < depth; ++i)
    glPushMatrix();
  glRectf(0, 0, 1, 1);
  for (int i = 0; i < depth; ++i)
    glPopMatrix();
}

void closesOnEachWayOut(int count) {
  glPushMatrix();
  for (int i = 0; i < count; ++i)
    if (test(i)) {
      glPopMatrix();
      return;
    }
  glPopMatrix();
}

bool beginOverlay() {
  glPushMatrix();
  if (test())
    return true;
  glPopMatrix();
  return false;
}
void endsElsewhere() {
  glPushMatrix();
  glRectf(0, 0, 1, 1);
  draw();
}

void longStrips() {
  for (int row = 0; row < 100; ++row) {
    glBegin(GL_QUAD_STRIP);
    for (int column = 0; column < 100; ++column)
      glVertex2i(column, row);
    if (test()) {
      glEnd();
      continue;
    }
    glEnd();
  }
}

struct Toggled {
  bool failed;
  void setActive(bool on) {
    if (failed)
      return;
    if (on)
      glPushAttrib(GL_VIEWPORT_BIT);
    else
      glPopAttrib();
  }
};
void toggles(Toggled **targets, int count) {
  for (int i = 0; i < count; ++i)
    for (int face = 0; face < 6; ++face) {
      targets[i]->setActive(true);
      draw();
      targets[i]->setActive(false);
    }
}

void stripsWithGaps(const float *Heights, int Count) {
  bool IsOpen = false;
  for (int Index = 0; Index < Count; ++Index) {
    if (Heights[Index] < 0) {
      if (IsOpen)
        glEnd();
      IsOpen = false;
      continue;
    }
    if (!IsOpen)
      glBegin(GL_LINE_STRIP);
    IsOpen = true;
    glVertex2f(Index, Heights[Index]);
  }
  if (IsOpen)
    glEnd();
}

void draw_model(int index);
void pick_by_name() {
  glRenderMode(GL_SELECT);
  glInitNames();
  glPushName(0);
  glLoadName(1);
  glRectf(0, 0, 1, 1);
  glRenderMode(GL_RENDER);
}

void one_batch_for_each_page(const GLuint *pages, int count) {
  GLuint current = 0;
  for (int i = 0; i < count; ++i) {
    if (pages[i] != current) {
      if (current != 0)
        glEnd();
      current = pages[i];
      glBindTexture(GL_TEXTURE_2D, current);
      glBegin(GL_POINTS);
    }
    glVertex2i(i, 0);
  }
  if (current != 0)
    glEnd();
}

extern bool has_selected, has_moving;
void draw_two_last(int selected, int moving) {
  for (int i = 0; i < 64; ++i) {
    if (i == selected) {
      has_selected = true;
      glPushMatrix();
    }
    if (i == moving) {
      has_moving = true;
      glPushMatrix();
    }
    draw_model(i);
  }
  if (has_selected)
    glPopMatrix();
  if (has_moving)
    glPopMatrix();
}

void g_return_if_fail_warning(const char *, const char *, const char *);
void recordsAfterAnAssertion(GLuint list, const int *node) {
  glNewList(list, GL_COMPILE);
  if (!node) {
    g_return_if_fail_warning("", "", "node");
    return;
  }
  glRecti(0, 0, *node, 1);
  glEndList();
}
