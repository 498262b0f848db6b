void scene(void) {
  make_sprite(somePixels());
  showTexture(GL_TEXTURE_2D);
}
