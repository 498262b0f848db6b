void scene(void) {
  GLfloat Depth;
  glEnable(GL_DEPTH_TEST);
  glRectf(-1, -1, 1, 1);
  draw_glass_then_start_over();
  glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &Depth);
  observe("depth is cleared", Depth == 1);
}
