void scene(void) {
  someTexture();
  upload_swatch();
  showTexture(GL_TEXTURE_2D);
}
