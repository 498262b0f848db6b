// Draws a ring of sprites with the fixed-function pipeline.

#include "renderer.h"

static void drawQuad() {
  static const GLfloat corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, corners);
  glTexCoordPointer(2, GL_FLOAT, 0, corners);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

Renderer::Renderer() {
  glEnable(GL_TEXTURE_2D | GL_BLEND);
  glEnable(GL_DEPTH);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  glClearColor(0.1f, 0.1f, 0.15f, 1.0f);
}

void Renderer::addSprite(const char *path) {
  Texture texture(path);
  sprites_.push_back(texture);
}

void Renderer::draw(int width, int height, float seconds) const {
  glViewport(0, 0, width, height);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

  float angle = 20.0f * seconds;
  for (const Texture &sprite : sprites_) {
    glLoadIdentity();
    glRotatef(angle, 0.0f, 0.0f, 1.0f);
    glScaled(0.5, 0.5, 1.0);
    sprite.bind(0);
    drawQuad();
    angle += 360.0f / static_cast<float>(sprites_.size());
  }
}
