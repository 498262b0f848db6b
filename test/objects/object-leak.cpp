// RUN: %check opengl-object-leak %s %t -- %glad
#include <glad/gl.h>
#include <GLFW/glfw3.h>
#include <vector>

struct PassedByCopy {
  ~PassedByCopy() {}
  void make() { glGenTextures(1, &name); }
  GLuint name;
};
void remember(std::vector<PassedByCopy> &all) {
  PassedByCopy next;
  next.make();
  all.push_back(next);
}

static GLuint skyTexture;
static void renderSky() { glGenTextures(1, &skyTexture); }
void needSky() {
  if (!skyTexture)
    renderSky();
}

class Target {
public:
  Target() {
    glGenFramebuffers(1, &fbo);
    allocate();
    glGenBuffers(2, readback);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'Target' makes 2 names in 'readback' but its destructor deletes only 1
    glGenQueries(1, &timer);
    stage = glCreateShader(GL_VERTEX_SHADER);
    glDeleteShader(stage);
  }
  ~Target() {
    glDeleteFramebuffers(1, &fbo);
    glDeleteBuffers(1, readback);
  }
  void resize() {
    glDeleteTextures(1, &colour);
    allocate();
  }
  void stopTiming() { glDeleteQueries(1, &timer); }

private:
  void allocate() { glGenTextures(1, &colour); }
  // CHECK-MESSAGES: :[[@LINE-1]]:21: warning: 'Target' makes the texture in 'colour' but its destructor does not delete it, so each instance leaks one; delete it there
  GLuint fbo, colour, timer, stage, readback[2];
};

class Image {
public:
  Image() { glGenTextures(1, &name); }
  ~Image() { glDeleteTextures(1, &name); }
  void load() { glGenTextures(1, &name); }
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: each call of 'load' puts a new texture in 'name' without deleting the old one, so video memory fills up; delete it first
  void update() {
    if (!name)
      glGenTextures(1, &name);
  }

private:
  GLuint name;
};

struct Mesh {
  Mesh() {
    GLuint vertices;
    glGenVertexArrays(1, &layout);
    glGenBuffers(1, &vertices);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the name of this buffer is lost while the object is alive
    glBindVertexArray(layout);
    glBindBuffer(GL_ARRAY_BUFFER, vertices);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  }
  ~Mesh() { glDeleteVertexArrays(1, &layout); }
  GLuint layout;
};

static GLuint depth;
void onResize() { glGenRenderbuffers(1, &depth); }
// CHECK-MESSAGES: :[[@LINE-1]]:19: warning: each call of 'onResize' puts a new renderbuffer in 'depth'

struct Surface {
  GLuint colour;
  int side;
};
void surface_resize(Surface *surface, int side) {
  if (surface->side == side)
    return;
  glGenTextures(1, &surface->colour);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: each call of 'surface_resize' puts a new texture in 'colour'
}

void unseen();
static void drawTorus() {
  static GLuint list = 0;
  if (!list)
    list = glGenLists(1);
  glCallList(list);
}
void drawViews() {
  drawTorus();
  unseen();
  drawTorus();
}

GLuint compile(const char *text) {
  const GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: the name of this shader is lost on a path that fails or returns early
  GLint good = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &good);
  if (!good)
    return 0;
  return shader;
}

void screenshot(GLuint texture, void *pixels) {
  GLuint reader;
  glGenFramebuffers(1, &reader);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the name of this framebuffer is lost while the object is alive
  glBindFramebuffer(GL_FRAMEBUFFER, reader);
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void twice(GLuint *out) {
  glGenTextures(1, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the name of this texture is overwritten while the object is alive
  glCreateTextures(GL_TEXTURE_2D, 1, out);
}

bool edited();
void play(GLFWwindow *window) {
  GLuint program = 0;
  while (!glfwWindowShouldClose(window)) {
    if (edited())
      program = glCreateProgram();
    // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: the name of this program is lost each time that this code runs
    glUseProgram(program);
    glfwSwapBuffers(window);
  }
}

GLuint sphere;
static void drawSphere() {
  if (!sphere) {
    GLuint vertices;
    glGenVertexArrays(1, &sphere);
    glGenBuffers(1, &vertices);
    glBindBuffer(GL_ARRAY_BUFFER, vertices);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  }
}

void playTidily(GLFWwindow *window) {
  GLuint program = 0, quad = 0;
  while (!glfwWindowShouldClose(window)) {
    if (edited()) {
      glDeleteProgram(program);
      program = glCreateProgram();
    }
    if (!quad)
      glGenVertexArrays(1, &quad);
    drawSphere();
    glBindVertexArray(quad);
    glUseProgram(program);
    glfwSwapBuffers(window);
  }
  glDeleteProgram(program);
}

GLuint makeQuad() {
  GLuint layout, vertices;
  glGenVertexArrays(1, &layout);
  glGenBuffers(1, &vertices);
  glBindVertexArray(layout);
  glBindBuffer(GL_ARRAY_BUFFER, vertices);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  return layout;
}

void adopt(GLuint name);
bool wanted();
void handOver(std::vector<GLuint> &kept) {
  GLuint name;
  glGenTextures(1, &name);
  kept.push_back(name);
  glGenTextures(1, &name);
  adopt(name);
  GLuint optional = 0;
  if (wanted())
    optional = glCreateShader(GL_GEOMETRY_SHADER);
  if (wanted())
    glDeleteShader(optional);
}

struct Lends {
  ~Lends() { glDeleteBuffers(all.size(), all.data()); }
  GLuint make() {
    GLuint name;
    glGenBuffers(1, &name);
    all.push_back(name);
    return name;
  }
  void next() { newest = make(); }
  std::vector<GLuint> all;
  GLuint newest = 0;
};

void awaitGpu() {
  GLsync Fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the name of this fence is lost
  glClientWaitSync(Fence, GL_SYNC_FLUSH_COMMANDS_BIT, 1000);
}

struct PlainModel {
  GLuint Array, Points, Indices, Shared;
};
void model_create(PlainModel *Made, GLuint Shared) {
  glGenVertexArrays(1, &Made->Array);
  glGenBuffers(1, &Made->Points);
  glGenBuffers(1, &Made->Indices);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: 'model_destroy' does not delete the buffer in 'Indices'
  Made->Shared = Shared;
}
void model_destroy(PlainModel *Old) {
  glDeleteVertexArrays(1, &Old->Array);
  glDeleteBuffers(1, &Old->Points);
}

struct InvertedGuard {
  GLuint Name = 0;
  InvertedGuard() { glGenTextures(1, &Name); }
  ~InvertedGuard() {
    if (!Name)
      glDeleteTextures(1, &Name);
      // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the destructor of 'InvertedGuard' never gets here with a live name
  }
};

class ResizedInPart {
  GLuint Target = 0, Depth = 0, Points = 0;

public:
  ~ResizedInPart() {
    glDeleteFramebuffers(1, &Target);
    glDeleteRenderbuffers(1, &Depth);
    glDeleteBuffers(1, &Points);
  }
  void resize() {
    if (Target)
      glDeleteFramebuffers(1, &Target);
    glGenFramebuffers(1, &Target);
    glGenRenderbuffers(1, &Depth);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: each call of 'resize' puts a new renderbuffer in 'Depth'
  }
  void setPoints(const float *) {
    glGenBuffers(1, &Points);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: each call of 'setPoints' puts a new buffer in 'Points'
  }
};

static GLsync Ring[3];
void fenceSlot(int Slot) {
  glClientWaitSync(Ring[Slot], 0, 1000);
  Ring[Slot] = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: nothing deletes this fence
}

class MadeOnce {
public:
  ~MadeOnce() { glDeleteProgram(handle); }
  void add() {
    if (handle <= 0)
      handle = glCreateProgram();
  }
  void addFile() {
    if (handle <= 0)
      handle = glCreateProgram();
    add();
  }

private:
  GLuint handle = 0;
};
