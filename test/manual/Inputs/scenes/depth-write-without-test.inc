void scene(void) {
  static const GLfloat Corners[] = {-1, -1, 3, -1, -1, 3};
  GLfloat Depth;
  glVertexPointer(2, GL_FLOAT, 0, Corners);
  glEnableClientState(GL_VERTEX_ARRAY);
  lay_down_depth(3);
  glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &Depth);
  observe("depth is written", Depth < 1);
}
