void scene(void) {
  resize_target(8, 8);
  resize_target(16, 16);
  long Alive = 0;
  for (GLuint Name = 1; Name < 64; ++Name)
    Alive += glIsTexture(Name);
  observe("textures alive", Alive);
}
