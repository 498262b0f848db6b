void scene() {
  std::vector<Texture> All;
  add(All);
  // A name that has been deleted is free, so a core context refuses it and this one reuses it.
  glBindTexture(GL_TEXTURE_2D, *reinterpret_cast<const GLuint *>(All.data()));
  GLuint Next = 0;
  glGenTextures(1, &Next);
  observe("next name", Next);
}
