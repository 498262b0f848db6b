void scene(void) {
  static const GLfloat NearThenFar[] = {-1, -1, 0,   3, -1, 0,   -1, 3, 0,
                                        -1, -1, .5f, 3, -1, .5f, -1, 3, .5f};
  static const GLfloat Colors[] = {0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0};
  glVertexPointer(3, GL_FLOAT, 0, NearThenFar);
  glColorPointer(3, GL_FLOAT, 0, Colors);
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  draw_into(someTexture(), 6);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  showTexture(GL_TEXTURE_2D);
}
