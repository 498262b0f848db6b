void scene(void) {
  make_layers();
  bind_layers();
}
