void scene(void) {
  static const float red[4] = {1, 0, 0, 1};
  GLuint buffer;
  glCreateBuffers(1, &buffer);
  make_tint(buffer, red);
}
