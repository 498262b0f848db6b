void scene(void) {
  const GLuint Program =
      useFragmentShader("uniform sampler2D image; void main() { color = texture(image, uv); }");
  glActiveTexture(GL_TEXTURE1);
  use_overlay(Program, someTexture());
  coverWindow();
}
