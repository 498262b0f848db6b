// RUN: %check opengl-pixel-alignment,opengl-pixel-row-length %s %t -- %glad
#include <glad/gl.h>
#include <SDL2/SDL_surface.h>
#define UPLOAD(s, format) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, s->w, s->h, format, GL_UNSIGNED_BYTE, s->pixels)

void padded(const char *path) {
  SDL_Surface *image = SDL_LoadBMP(path);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
  UPLOAD(image, GL_BGR);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  UPLOAD(image, GL_BGR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the rows are padded to 4 bytes but GL_UNPACK_ALIGNMENT is 1
}

void pitch(SDL_Surface *text) {
  glPixelStorei(GL_UNPACK_ROW_LENGTH, text->pitch);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: the row length counts pixels and this is a number of bytes, {{.*}} divide it by 4
  UPLOAD(text, GL_RGBA);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, text->pitch / text->format->BytesPerPixel);
  UPLOAD(text, GL_RGBA);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

void wrong_direction(int w, int h, void *rgb) {
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glReadPixels(0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, rgb);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: GL_UNPACK_ALIGNMENT is set but this transfer follows GL_PACK_ALIGNMENT
}
