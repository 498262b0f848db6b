// A name that is only reserved cannot be told from one that has been deleted.
void glGenTextures(GLsizei Count, GLuint *Names) { glCreateTextures(GL_TEXTURE_2D, Count, Names); }

void scene() {
  std::vector<Texture> All;
  add(All);
  observe("the texture lives", glIsTexture(*reinterpret_cast<const GLuint *>(All.data())));
}
