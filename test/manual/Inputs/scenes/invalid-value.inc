void scene(void) {
  someTexture();
  allocate(16);
}
