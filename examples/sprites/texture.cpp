// Loads images into textures.

#include "texture.h"

#include <stb/stb_image.h>

#include <cstdio>

static void setFilters(GLint minFilter, GLint magFilter) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minFilter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magFilter);
}

Texture::Texture(const char *path) {
  int width = 0, height = 0, channels = 0;
  stbi_uc *pixels = stbi_load(path, &width, &height, &channels, STBI_rgb_alpha);
  if (!pixels) {
    std::fprintf(stderr, "%s: %s\n", path, stbi_failure_reason());
    return;
  }

  glGenTextures(1, &id_);
  glBindTexture(GL_TEXTURE_2D, id_);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 3);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  glGenerateMipmap(GL_TEXTURE_2D);
  // Keep pixel art crisp.
  setFilters(GL_NEAREST_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR);
  stbi_image_free(pixels);
}

void Texture::bind(GLenum unit) const {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, id_);
}
