void scene() {
  Texture Other;
  glCreateTextures(GL_TEXTURE_2D, 1, &Other.name);
  someTexture();
  Other.set_wrap(GL_CLAMP_TO_EDGE);
  showTexture(GL_TEXTURE_2D);
}
