void scene(void) {
  open_preview();
  show_preview(somePixels());
  showTexture(GL_TEXTURE_2D);
}
