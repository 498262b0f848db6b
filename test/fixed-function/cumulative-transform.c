// RUN: %check opengl-cumulative-transform %s %t
#include <GL/glut.h>
#include <GLFW/glfw3.h>

void unseen(void);
static float angle, drag;

static void reshape(int w, int h) {
  glViewport(0, 0, w, h);
  glMatrixMode(GL_PROJECTION);
  gluPerspective(45, (double)w / h, 1, 10);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this multiplies the matrix left by the last resize, so the picture is right only the first time; call glLoadIdentity first
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
}

static void spin(void) {
  glRotatef(1, 0, 1, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this multiplies the matrix left by the last frame, so the transform and its rounding errors pile up
  glutSolidCube(1);
}

static void total(void) {
  angle += 2;
  glRotatef(angle, 0, 1, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this multiplies the matrix left by the last frame
}

static void dragged(void) {
  glRotatef(drag, 0, 1, 0);
  drag = 0;
}

static void undone(void) {
  glTranslatef(1, 0, 0);
  glutSolidCube(1);
  glTranslatef(-1, 0, 0);
  for (int side = 0; side < 4; ++side)
    glRotatef(90, 0, 0, 1);
}

static void pushed(void) {
  glPushMatrix();
  glScalef(2, 2, 2);
  if (drag) {
    glPopMatrix();
    return;
  }
  gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
  glPopMatrix();
}

static void partly_unseen(void) {
  unseen();
  glRotatef(1, 0, 1, 0);
}

static void motion(int x, int y) { drag += x - y; }

void install(void) {
  glutReshapeFunc(reshape);
  glutMotionFunc(motion);
  glutDisplayFunc(spin);
  glutDisplayFunc(total);
  glutDisplayFunc(dragged);
  glutDisplayFunc(undone);
  glutDisplayFunc(pushed);
  glutDisplayFunc(partly_unseen);
}

void loaded_only_once(GLFWwindow *window) {
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  while (!glfwWindowShouldClose(window)) {
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 640, 0, 480, -1, 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: this multiplies the matrix left by the last frame, so the picture is right only the first time
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(1, 0, 0);
    glfwSwapBuffers(window);
  }
}

void by_time_and_keys(GLFWwindow *window) {
  double last = 0;
  while (!glfwWindowShouldClose(window)) {
    const double now = glfwGetTime();
    glRotated(now - last, 0, 1, 0);
    last = now;
    if (glfwGetKey(window, GLFW_KEY_W))
      glTranslatef(0, 0, 1);
    glfwSwapBuffers(window);
  }
}
