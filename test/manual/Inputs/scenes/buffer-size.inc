void scene(void) {
  static const float corners[12] = {0};
  GLuint buffer;
  GLint bytes;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  upload_corners(corners);
  glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &bytes);
  observe("bytes", bytes);
}
