static GLuint WidgetFramebuffer;
GLuint QOpenGLWidget::defaultFramebufferObject() const { return WidgetFramebuffer; }

void scene(void) {
  glGenFramebuffers(1, &WidgetFramebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, WidgetFramebuffer);
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, someTexture(), 0);
  View().paintGL();
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  showTexture(GL_TEXTURE_2D);
}
