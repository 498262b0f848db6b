#include <GL/glew.h>

GLuint makeTexture(const void *pixels) {
  GLuint texture;
  glCreateTextures(GL_TEXTURE_2D, 1, &texture);
  glTextureStorage2D(texture, 9, GL_RGBA8, 256, 256);
  if (pixels)
    glTextureSubImage2D(texture, 0, 0, 0, 256, 256, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glTextureParameteri(texture, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glGenerateTextureMipmap(texture);
  return texture;
}

GLuint makeMesh(const GLfloat *corners, GLsizeiptr bytes) {
  GLuint array, buffer;
  glCreateVertexArrays(1, &array);
  glCreateBuffers(1, &buffer);
  glNamedBufferData(buffer, bytes, corners, GL_STATIC_DRAW);
  glVertexArrayVertexBuffer(array, 0, buffer, 0, 3 * sizeof(float));
  glVertexArrayAttribFormat(array, 0, 3, GL_FLOAT, GL_FALSE, 0);
  glVertexArrayAttribBinding(array, 0, 0);
  glEnableVertexArrayAttrib(array, 0);
  return array;
}
