void scene(void) {
  GLuint Target, Storage;
  glGenFramebuffers(1, &Target);
  glBindFramebuffer(GL_FRAMEBUFFER, Target);
  glGenRenderbuffers(1, &Storage);
  attach_depth(Storage);
  observe("status", glCheckFramebufferStatus(GL_FRAMEBUFFER));
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}
