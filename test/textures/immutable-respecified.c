// RUN: %check opengl-immutable-respecified %s %t -- %glad
#include <glad/gl.h>
#include <stddef.h>
int running(void);

static GLuint target, stream, either;
void make_target(void) {
  glCreateTextures(GL_TEXTURE_2D, 1, &target);
  glTextureStorage2D(target, 1, GL_RGBA8, 8, 8);
}
void resize_target(int w, int h) {
  glTextureStorage2D(target, 1, GL_RGBA8, w, h);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the texture already has immutable storage, so glTextureStorage2D fails with GL_INVALID_OPERATION
}

void same_function(void) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferStorage(GL_ARRAY_BUFFER, 16, NULL, 0);
  glBufferData(GL_ARRAY_BUFFER, 32, NULL, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the buffer already has immutable storage, so glBufferData fails
}

void for_each_face(void) {
  GLuint t;
  glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &t);
  for (int face = 0; face < 6; ++face)
    glTextureStorage2D(t, 1, GL_RGBA8, 8, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the texture already has
}

static GLuint canvas, atlas;
void resize_canvas(int side) { glTextureStorage2D(canvas, 1, GL_RGBA8, side, side); }
// CHECK-MESSAGES: :[[@LINE-1]]:32: warning: the texture already has
void make_canvas(void) { glCreateTextures(GL_TEXTURE_2D, 1, &canvas); resize_canvas(8); }

// Silent.

void allocate_atlas(void) { glTextureStorage2D(atlas, 1, GL_RGBA8, 8, 8); }
void make_atlas(void) { glCreateTextures(GL_TEXTURE_2D, 1, &atlas); allocate_atlas(); }

void remake_target(int w, int h) {
  glDeleteTextures(1, &target);
  glCreateTextures(GL_TEXTURE_2D, 1, &target);
  glTextureStorage2D(target, 1, GL_RGBA8, w, h);
}
void first_frame_only(void) {
  GLuint buffer;
  glCreateBuffers(1, &buffer);
  for (int frame = 0; running(); ++frame)
    if (frame == 0)
      glNamedBufferStorage(buffer, 16, NULL, 0);
}
static int has_storage;
void make_stream(int can) {
  has_storage = can;
  glCreateBuffers(1, &stream);
  if (has_storage)
    glNamedBufferStorage(stream, 16, NULL, GL_DYNAMIC_STORAGE_BIT);
}
void orphan_stream(void) {
  if (!has_storage)
    glNamedBufferData(stream, 16, NULL, GL_STREAM_DRAW);
}
void retried(void) {
  glCreateBuffers(1, &either);
  glNamedBufferStorage(either, 16, NULL, 0);
  if (glGetError())
    glNamedBufferData(either, 16, NULL, GL_STREAM_DRAW);
}
