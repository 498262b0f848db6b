void scene(void) {
  someTexture();
  glGenerateMipmap(GL_TEXTURE_2D);
  make_crisp();
  showTexture(GL_TEXTURE_2D);
}
