void scene(void) {
  someTexture();
  load(someImageFile());
  showTexture(GL_TEXTURE_2D);
}
