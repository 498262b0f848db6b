void scene(void) {
  const GLuint Program = useFragmentShader("uniform vec4 tint; void main() { color = tint; }");
  set_tint(Program, glGetUniformLocation(Program, "tint"));
  glUseProgram(Program);
  coverWindow();
}
