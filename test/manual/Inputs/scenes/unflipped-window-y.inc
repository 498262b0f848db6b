void glfwGetCursorPos(GLFWwindow *Window, double *X, double *Y) { *X = *Y = 4; }

void scene(void) {
  unsigned char Picked[4];
  glRectf(-1, 0, 1, 1);
  pick(NULL, 128, Picked);
  observe("the upper half is picked", Picked[0]);
}
