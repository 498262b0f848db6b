// RUN: %check opengl-static-lifetime-wrapper %s %t -- %glad
#include <glad/gl.h>
#include <GLFW/glfw3.h>
#include <functional>
#include <map>
#include <memory>

struct Texture {
  Texture() { glGenTextures(1, &name); }
  ~Texture() { glDeleteTextures(1, &name); }
  GLuint name = 0;
};
struct Lazy {
  explicit Lazy(const char *path = nullptr) {
    if (path)
      glGenTextures(1, &name);
  }
  GLuint name = 0;
};
struct Buffer {
  ~Buffer() { release(); }
  void release() {
    if (name)
      glDeleteBuffers(1, &name);
    name = 0;
  }
  GLuint name = 0;
};
struct Derived : Buffer {};
struct Scene {
  std::map<int, std::shared_ptr<Texture>> textures;
  static Texture fallback;
};
struct FenceDeleter {
  void operator()(__GLsync *fence) const { glDeleteSync(fence); }
};

Texture atlas;
// CHECK-MESSAGES: :[[@LINE-1]]:9: warning: the global 'atlas' calls glGenTextures while it is initialized, before 'main' has made a context, so the call crashes or does nothing; create it once the context is current
Texture Scene::fallback;
// CHECK-MESSAGES: :[[@LINE-1]]:16: warning: the static 'fallback' calls glGenTextures
static Lazy loaded("font.png");
// CHECK-MESSAGES: :[[@LINE-1]]:13: warning: the global 'loaded' calls glGenTextures
static GLuint program = glCreateProgram();
// CHECK-MESSAGES: :[[@LINE-1]]:15: warning: the global 'program' calls glCreateProgram
static Derived derived[2];
// CHECK-MESSAGES: :[[@LINE-1]]:16: warning: the global 'derived' calls glDeleteBuffers when it is destroyed, after 'main' has returned and the context is gone, so the program can crash on exit; destroy or empty it before the context
static Scene scene;
// CHECK-MESSAGES: :[[@LINE-1]]:14: warning: the global 'scene' calls glDeleteTextures when it is destroyed
static std::unique_ptr<__GLsync, FenceDeleter> fence;
// CHECK-MESSAGES: :[[@LINE-1]]:48: warning: the global 'fence' calls glDeleteSync

GLuint white() {
  static Texture texture;
  // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: the static 'texture' calls glDeleteTextures when it is destroyed
  static Lazy first("white.png");
  static GLuint scalar = glCreateProgram();
  return texture.name;
}

struct Careful {
  ~Careful() {
    if (glfwGetCurrentContext())
      glDeleteProgram(name);
  }
  GLuint name = 0;
};
static Lazy later;
static Careful careful;
static Buffer released;
static std::unique_ptr<Texture> reset;
static Scene cleared;
static Texture *pointer;
static std::weak_ptr<Texture> observer;
static std::function<void()> action = [] { glFlush(); };

void shutDown() {
  released.release();
  reset = nullptr;
  cleared.textures.clear();
}
