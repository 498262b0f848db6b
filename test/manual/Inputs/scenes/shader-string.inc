// The allocator writes its own data over the start of a block that is freed.
std::string read_file(const char *) { return "#version 330\nvoid main() {}\n"; }

void scene() {
  const GLuint Shader = glCreateShader(GL_FRAGMENT_SHADER);
  load(Shader);
  glCompileShader(Shader);
  GLchar Source[64] = "";
  glGetShaderSource(Shader, sizeof Source, nullptr, Source);
  observe("the text arrives", read_file("") == Source);
}
