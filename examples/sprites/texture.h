// An image on the GPU.

#pragma once

#include <GL/glew.h>

class Texture {
public:
  explicit Texture(const char *path);
  ~Texture() { glDeleteTextures(1, &id_); }

  void bind(GLenum unit) const;

private:
  GLuint id_ = 0;
};
