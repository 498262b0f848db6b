void scene(void) {
  static const float numbers[9] = {0};
  GLuint buffers[2];
  GLint bytes;
  glCreateBuffers(2, buffers);
  upload_mesh(buffers[0], buffers[1], numbers, numbers);
  glGetNamedBufferParameteriv(buffers[1], GL_BUFFER_SIZE, &bytes);
  observe("bytes of colours", bytes);
}
