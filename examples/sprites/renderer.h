// Draws a ring of sprites.

#pragma once

#include "texture.h"

#include <vector>

class Renderer {
public:
  Renderer();

  void addSprite(const char *path);
  void draw(int width, int height, float seconds) const;

private:
  std::vector<Texture> sprites_;
};
