void glfwTerminate(void) { setContextCurrent(0); }

void scene(void) {
  const GLuint Texture = someTexture();
  close_window(Texture);
  setContextCurrent(1);
  observe("the texture lives", glIsTexture(Texture));
}
