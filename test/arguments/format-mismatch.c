// RUN: %check opengl-format-mismatch %s %t -- %glad
// RUN: %check opengl-format-mismatch %s %t --target gles-3.0 --suffix ,ES3 -- %glad
// RUN: %check opengl-format-mismatch %s %t --target webgl-1.0 --suffix ,ES2 -- %glad -DSHORT
#include <SDL2/SDL_surface.h>
#include <glad/gl.h>
#include <stb/stb_image.h>

void named_files(void) {
  int w, h, k;
  const void *pixels = stbi_load("icon.png", &w, &h, &k, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  pixels = stbi_load("crate.bmp", &w, &h, &k, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

int is_depth(int kind);

void combinations(int kind, void *out) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 4, 4, 0, GL_RGBA, GL_FLOAT, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:65: warning: pixels of the format GL_RGBA cannot be stored as GL_DEPTH_COMPONENT24, so the call fails with GL_INVALID_OPERATION; use GL_DEPTH_COMPONENT as the format
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R32UI, 4, 4, 0, GL_RED, GL_UNSIGNED_INT, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: pixels of the format GL_RED cannot be stored as GL_R32UI
  glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT_24_8, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:48: warning: pixels of the format GL_DEPTH_COMPONENT cannot have the type GL_UNSIGNED_INT_24_8
  GLenum storage = GL_RGBA8, format = GL_RGBA;
  if (kind) {
    storage = GL_RG16I;
    format = GL_RG;
  }
  glTexImage2D(GL_TEXTURE_2D, 0, storage, 4, 4, 0, format, GL_UNSIGNED_BYTE, NULL);
  // CHECK-MESSAGES: :[[@LINE-1]]:52: warning: pixels of the format GL_RG cannot be stored as GL_RG16I
  glTexImage2D(GL_TEXTURE_2D, 0, is_depth(kind) ? GL_DEPTH_COMPONENT24 : GL_R32F, 4, 4, 0,
               is_depth(kind) ? GL_DEPTH_COMPONENT : GL_RED, GL_FLOAT, NULL);
}

static void upload(int w, int h, const void *pixels) {
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: GL_RGB has 3 channels but stbi_load returns 4
}

void asked(const char *path) {
  int w, h, n;
  stbi_uc *pixels = stbi_load(path, &w, &h, &n, STBI_rgb_alpha);
  upload(w, h, pixels);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, n == 4 ? GL_RGBA : GL_RGB, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: GL_RGB has 3 channels but stbi_load returns 4
  float *light = stbi_loadf(path, &w, &h, &n, 3);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, light);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_UNSIGNED_BYTE is not the type of the channels that stbi_loadf returns
}

void fixed(const char *path) {
  int w, h, n;
  stbi_uc *pixels = stbi_load(path, &w, &h, &n, 0);
  if (pixels)
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:51: warning: GL_RGBA is fixed but the file decides how many channels stbi_load returns
}

void reversed(const char *path) {
  int w, h, n;
  stbi_uc *pixels = stbi_load(path, &w, &h, &n, 0);
  if (n == 3)
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:51: warning: GL_RGBA has 4 channels but is used when stbi_load has returned another number
}

void surfaces(const char *path) {
  SDL_Surface *file = SDL_LoadBMP(path);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, file->w, file->h, GL_RGB, GL_UNSIGNED_BYTE, file->pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:61: warning: GL_RGB is fixed but the file decides how many channels SDL_LoadBMP_RW returns
  SDL_Surface *s = SDL_ConvertSurfaceFormat(file, SDL_PIXELFORMAT_RGB24, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, s->w, s->h, GL_RGB, GL_UNSIGNED_BYTE, s->pixels);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, s->w, s->h, GL_RGBA, GL_UNSIGNED_BYTE, s->pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:55: warning: GL_RGBA has 4 channels but SDL_ConvertSurfaceFormat returns 3
}

struct image {
  int w, h;
  stbi_uc *pixels;
};
void read_image(struct image *i, const char *path) { i->pixels = stbi_load(path, &i->w, &i->h, 0, 3); }
void upload_image(const struct image *i) {
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, i->w, i->h, GL_RGBA, GL_UNSIGNED_BYTE, i->pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:55: warning: GL_RGBA has 4 channels but stbi_load returns 3
}

static GLuint counts;
void make_counts(void) {
  glGenTextures(1, &counts);
  glBindTexture(GL_TEXTURE_2D, counts);
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8UI, 4, 4);
}
void update_counts(const void *p) {
  glBindTexture(GL_TEXTURE_2D, counts);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RED_INTEGER, GL_UNSIGNED_BYTE, p);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RED, GL_UNSIGNED_BYTE, p);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: pixels of the format GL_RED cannot be stored as GL_R8UI
}

void depth_volume(void) {
  glTexImage3D(GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT32F, 4, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:16: warning: a 3D texture cannot hold depth
}

void require(int);
void correct(const char *path, int alpha) {
  int w, h, n, m, k;
  stbi_uc *pixels = stbi_load(path, &w, &h, &n, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, n == 4 ? GL_RGBA : GL_RGB, GL_UNSIGNED_BYTE, pixels);
  pixels = stbi_load(path, &w, &h, &m, 0);
  require(m == 4);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  pixels = stbi_load(path, &w, &h, &k, alpha ? 4 : 3);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, alpha ? GL_RGBA : GL_RGB, GL_UNSIGNED_BYTE, pixels);
  pixels = stbi_load("wall.jpg", &w, &h, &k, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

void only_on_desktop(void) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
  // CHECK-MESSAGES-ES2: :[[@LINE-1]]:34: warning: ES 2 and WebGL 1 need the internal format to equal the format
  // CHECK-MESSAGES-ES3: :[[@LINE-2]]:53: warning: ES and WebGL do not convert GL_RGB to GL_RGBA8
#ifndef SHORT
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  // CHECK-MESSAGES-ES3: :[[@LINE-1]]:64: warning: ES and WebGL do not convert GL_UNSIGNED_BYTE to GL_RGBA16F
#endif
}

void channel_types(const float *heights, const unsigned *packed) {
  static const int levels[2][2] = {{0, 255}, {255, 0}};
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RED, GL_UNSIGNED_BYTE, heights);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the channels are 'float' but are transferred as GL_UNSIGNED_BYTE
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RED, GL_FLOAT, heights);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RED, GL_UNSIGNED_BYTE, levels);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the channels are 'int' but are transferred as GL_UNSIGNED_BYTE
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, levels);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, packed);
  static const unsigned scratch[4][4] = {{0}};
  glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, scratch);
}

void read_identifiers(void *out) {
  GLuint frame, image;
  glCreateFramebuffers(1, &frame);
  glCreateTextures(GL_TEXTURE_2D, 1, &image);
  glTextureStorage2D(image, 1, GL_R32I, 4, 4);
  glNamedFramebufferTexture(frame, GL_COLOR_ATTACHMENT0, image, 0);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, frame);
  glReadPixels(0, 0, 1, 1, GL_RED_INTEGER, GL_INT, out);
  glReadPixels(0, 0, 1, 1, GL_RED, GL_INT, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_R32I cannot be read as GL_RED
}

void other_channels(const void *in, void *out) {
  GLuint image;
  glGenTextures(1, &image);
  glBindTexture(GL_TEXTURE_2D, image);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: pixels of the format GL_RGBA_INTEGER cannot be stored as GL_RGBA
#ifdef SHORT
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, in);
  // CHECK-MESSAGES-ES2: :[[@LINE-1]]:49: warning: pixels of the format GL_RGB cannot be stored as GL_RGBA
  glReadPixels(0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, out);
  // CHECK-MESSAGES-ES2: :[[@LINE-1]]:28: warning: ES and WebGL need not read pixels as GL_RGB
  glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, out);
#endif
}

void whole_pixels_for_each_level(void) {
  static GLuint texels[4 * 4];
  glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

void one_request_for_four_channels(const char *path) {
  int width, height, in_file;
  stbi_uc *pixels = stbi_load(path, &width, &height, &in_file, 4);
  GLenum format = in_file == 1 ? GL_RED : in_file == 3 ? GL_RGB : GL_RGBA;
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, format, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_{{RED has 1|RGB has 3}} channels but stbi_load returns 4
}

unsigned char *SOIL_load_image(const char *path, int *w, int *h, int *channels, int wanted);

void soil(const char *path) {
  int w, h;
  const void *pixels = SOIL_load_image(path, &w, &h, 0, 3);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: GL_RGBA has 4 channels but SOIL_load_image returns 3
}
