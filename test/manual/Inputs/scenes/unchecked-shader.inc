void scene(void) {
  const char *Broken = "not GLSL";
  const GLuint Stages[] = {glCreateShader(GL_VERTEX_SHADER), glCreateShader(GL_FRAGMENT_SHADER)};
  for (int I = 0; I < 2; ++I) {
    glShaderSource(Stages[I], 1, &Broken, NULL);
    glCompileShader(Stages[I]);
  }
  observe("a broken program passes", link_stages(Stages[0], Stages[1]) != 0);
}
