void scene(void) {
  someTexture();
  upload_frame(somePixels(), 16, 16, 16 * 4);
  showTexture(GL_TEXTURE_2D);
}
