// GNU C, C23 and OpenMP.

// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t -- -std=gnu23 -fopenmp
// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t -- -std=gnu23

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

static void magnify(GLenum filter) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter); }

void expressions(int mode) {
  magnify(({
    typeof(mode) chosen = GL_LINEAR_MIPMAP_LINEAR;
    // CHECK-MESSAGES-DAG: warning: GL_LINEAR_MIPMAP_LINEAR {{.*}} [opengl-mag-filter-mipmap]
    chosen;
  }));
}

void ranges(int level) {
  switch (level) {
  case -9 ... -1:
    break;
  case 0 ... 9:
    glLineWidth(0);
    // CHECK-MESSAGES-DAG: :[[@LINE-1]]:{{.*}} [opengl-invalid-value]
  }
}

enum Mode : unsigned char { Off, On };

void modern(void) {
  constexpr GLenum wrong = GL_DEPTH;
  auto copy = wrong;
  glEnable(_Generic(copy, GLenum: copy, default: GL_BLEND));
  // CHECK-MESSAGES-DAG: warning: GL_DEPTH {{.*}} [opengl-invalid-enum]
  unsigned _BitInt(200) huge = 1'000'000'000'000'000'000'000uwb;
  glDepthMask(huge + 0b1 > On ? true : false);
  glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, nullptr);
  [[maybe_unused]] struct {} empty = {};
end:
}

void regions(void) {
#pragma omp parallel
#pragma omp master
  {
    glEnable(GL_BLEND | GL_CULL_FACE);
    // CHECK-MESSAGES-DAG: :[[@LINE-1]]:{{.*}} [opengl-bitfield-or]
    // CHECK-FIXES: glEnable(GL_BLEND);
    // CHECK-FIXES-NEXT: glEnable(GL_CULL_FACE);
  }
}

// Correct code.

static GLenum sharedFilter = GL_NEAREST_MIPMAP_NEAREST;

void regionsWrite(GLuint *textures) {
  glPushMatrix();
#pragma omp parallel for
  for (int i = 0; i < 4; ++i)
    sharedFilter = GL_LINEAR;
#pragma omp critical
  glPopMatrix();
#pragma omp barrier
  magnify(sharedFilter);
}

static void deleteTexture(GLuint *texture) { glDeleteTextures(1, texture); }
static void popMatrix(const int *) { glPopMatrix(); }

void drawWithCleanups(int skip) {
  __attribute__((cleanup(deleteTexture))) GLuint texture;
  glGenTextures(1, &texture);
  glPushMatrix();
  [[gnu::cleanup(popMatrix)]] const int scope = 0;
  if (skip)
    return;
  glScalef(2, 2, 2);
}

void computedGoto(int step) {
  static void *const steps[] = {&&plain, &&done};
  GLenum filter = GL_NEAREST_MIPMAP_LINEAR;
  glPushMatrix();
  filter = GL_NEAREST;
  goto *steps[step];
plain:
  magnify(filter);
done:
  glPopMatrix();
}

void variableLength(int count, float rows[count][3]) {
  float vertices[count][3];
  GLuint buffers[count];
  glGenBuffers(count, buffers);
  glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
  glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
  glBufferSubData(GL_ARRAY_BUFFER, 0, count * sizeof rows[0], rows);
  glDeleteBuffers(count, buffers);
}

struct Filters { GLenum min, mag; };
struct Material { struct Filters layers[3]; };

void designators(void) {
  const struct Filters base = {GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST};
  struct Material stone = {.layers[0 ... 1] = {GL_LINEAR, GL_LINEAR}, .layers[2] = base,
                           .layers[2].mag = GL_LINEAR};
  for (int i = 0; i < 3; ++i)
    magnify(stone.layers[i].mag ?: GL_NEAREST);
}
