void scene(void) {
  char Log[512];
  compile_log(GL_VERTEX_SHADER, Log);
}
