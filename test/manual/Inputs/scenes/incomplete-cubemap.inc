void scene(void) {
  make_sky(somePixels());
  showTexture(GL_TEXTURE_CUBE_MAP);
}
