// RUN: %check opengl-resource-in-render-loop %s %t --option FrameFunctions=frame -- %glad
#include <glad/gl.h>

#include <stb/stb_image.h>
#include <vector>

void *pixels;

namespace objects {
struct Quad {
  Quad() {
    glGenBuffers(1, &buffer);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glGenBuffers makes a new object on every frame
    glGenVertexArrays(1, &array);
  }
  void fill() {
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, 64, pixels, GL_STATIC_DRAW);
  }
  GLuint buffer, array;
};
void frame() { Quad().fill(); }
} // namespace objects

namespace shaders {
void frame(GLuint shader) {
  glCompileShader(shader);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glCompileShader runs the shader compiler on every frame
}
} // namespace shaders

namespace images {
static void load(const char *path, int *size) {
  pixels = stbi_load(path, size, size, size, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: stbi_load reads and decodes the image
}
void frame(int *size) {
  load("sky.png", size);
  glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}
} // namespace images

namespace video {
void frame() {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 8, 8, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D allocates new storage on every frame
}
} // namespace video

namespace buffers {
static GLuint fixed, streamed;
void make() {
  glCreateBuffers(1, &fixed);
  glNamedBufferData(fixed, 64, nullptr, GL_STATIC_DRAW);
  glCreateBuffers(1, &streamed);
  glNamedBufferData(streamed, 64, nullptr, GL_STREAM_DRAW);
}
void frame() {
  glNamedBufferSubData(streamed, 0, 64, pixels);
  glMapNamedBuffer(fixed, GL_READ_ONLY);
  glNamedBufferSubData(fixed, 0, 64, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glNamedBufferSubData rewrites a GL_STATIC_DRAW buffer
}
} // namespace buffers

namespace correct {
std::vector<GLuint> pending;
GLuint lazy;
int lastSize;
static void upload(GLenum usage) { glBufferData(GL_ARRAY_BUFFER, 64, pixels, usage); }
static void fit(int size) {
  if (size == lastSize)
    return;
  lastSize = size;
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, size, size);
  glClear(GL_COLOR_BUFFER_BIT);
}
void make() { upload(GL_STATIC_DRAW); }
void frame(int size, const char *nextPicture) {
  if (!lazy)
    glGenTextures(1, &lazy);
  fit(size);
  for (GLuint &name : pending)
    glGenTextures(1, &name);
  pending.clear();
  upload(GL_STREAM_DRAW);
  pixels = stbi_load(nextPicture, &size, &size, &size, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 8, 8, 0, GL_RED, GL_UNSIGNED_BYTE, nullptr);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, GL_RED, GL_UNSIGNED_BYTE, pixels);
  glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
}
} // namespace correct

extern "C" void glfwSwapBuffers(struct GLFWwindow *);

void presentVideo(GLFWwindow *Window, const void *Pixels) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, Pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glTexImage2D allocates new storage on every frame
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glfwSwapBuffers(Window);
}

void drawSplash(GLFWwindow *Window, const void *Pixels) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, Pixels);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glfwSwapBuffers(Window);
}

static GLuint Lazy;
void loopWith(GLFWwindow *Window, void (*Once)(), void (*Each)()) {
  for (Once();; glfwSwapBuffers(Window))
    Each();
}
static void setUpOnce() { glGenBuffers(1, &Lazy); }
static void forgetsItsFlag() {
  static bool IsReady = false;
  if (!IsReady)
    glGenBuffers(1, &Lazy);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glGenBuffers makes a new object on every frame
}
void startLoop(GLFWwindow *Window) { loopWith(Window, setUpOnce, forgetsItsFlag); }

extern "C" void glutTimerFunc(unsigned, void (*)(int), int);
void everyFrameIfVisible(int IsVisible) {
  if (IsVisible) {
    glGenBuffers(1, &Lazy);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glGenBuffers makes a new object on every frame
    glDrawArrays(GL_POINTS, 0, 1);
  }
  glutTimerFunc(16, everyFrameIfVisible, 1);
}
void everyMinute(int) {
  glGenBuffers(1, &Lazy);
  glutTimerFunc(60000, everyMinute, 0);
}
