// RUN: %check opengl-call-without-context,opengl-loader-init %s %t -- %glad
#include <glad/gl.h>
#include <GLFW/glfw3.h>
#include <memory>
#include <thread>
#include <vector>

struct Texture {
  Texture() { glGenTextures(1, &name); }
  // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: glGenTextures is called before a context is current, so the call does nothing or crashes; make the context current first
  Texture(const Texture &) = delete;
  ~Texture() { glDeleteTextures(1, &name); }
  GLuint name = 0;
};

struct Application {
  Application() {
    glfwInit();
    window = glfwCreateWindow(64, 64, "", nullptr, nullptr);
    glfwMakeContextCurrent(window);
    gladLoadGL(glfwGetProcAddress);
  }
  ~Application() { glfwTerminate(); }
  GLFWwindow *window;
  Texture atlas;
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: the destruction of this object calls glDeleteTextures after the context is destroyed, so the call does nothing or crashes; end its life before the context's
};

struct Tidy {
  ~Tidy() {
    atlas.reset();
    glfwTerminate();
  }
  std::unique_ptr<Texture> atlas;
};

struct Untidy {
  ~Untidy() { glfwTerminate(); }
  std::vector<std::shared_ptr<Texture>> pages;
  // CHECK-MESSAGES: :[[@LINE-1]]:41: warning: the destruction of this object calls glDeleteTextures after
};

void released(GLFWwindow *window, bool pause) {
  if (pause)
    glfwMakeContextCurrent(nullptr);
  if (!pause)
    glFlush();
  glfwMakeContextCurrent(nullptr);
  glFinish();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glFinish is called after the context is released
  glFlush();
  glfwMakeContextCurrent(window);
  glFlush();
}

void restart();
void restarted() {
  glfwTerminate();
  restart();
  glFlush();
}

std::vector<char> decode(const char *path);
void adoptContext();
void threads(GLFWwindow *shared) {
  std::thread([] {
    const std::vector<char> pixels = decode("a.png");
    glBufferData(GL_ARRAY_BUFFER, 4, pixels.data(), GL_STATIC_DRAW);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glBufferData is called on a thread that has no current context
  }).join();
  std::thread([shared] {
    glfwMakeContextCurrent(shared);
    glFinish();
  }).join();
  std::thread([] {
    adoptContext();
    glFinish();
  }).join();
}

void play();
int main() {
  glfwInit();
  GLFWwindow *window = glfwCreateWindow(64, 64, "", nullptr, nullptr);
  glfwMakeContextCurrent(window);
  glViewport(0, 0, 64, 64);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glViewport is called before the loader has filled in its pointer, so the program crashes; run the loader once the context is current
  gladLoadGL(glfwGetProcAddress);
  Texture late;
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: the destruction of this object calls glDeleteTextures after the context is destroyed
  {
    Texture early;
    play();
  }
  glfwDestroyWindow(window);
  glfwTerminate();
}

static void uploadInPool(GLuint Texture) {
  glGenerateTextureMipmap(Texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glGenerateTextureMipmap is called on a thread that has no current context
}
void fillPool(std::vector<std::thread> &Pool, GLuint Texture) { Pool.emplace_back(uploadInPool, Texture); }

GLFWwindow *openSecond(GLFWwindow *First) {
  GLFWwindow *Second = glfwCreateWindow(1, 1, "", nullptr, First);
  glBindTexture(GL_TEXTURE_2D, 0);
  glfwMakeContextCurrent(Second);
  return Second;
}

namespace emptied_by_assignment {
struct Name {
  ~Name() { glDeleteTextures(1, &id); }
  GLuint id = 0;
};
void run() {
  glfwInit();
  glfwMakeContextCurrent(glfwCreateWindow(1, 1, "", nullptr, nullptr));
  gladLoadGL(glfwGetProcAddress);
  std::unique_ptr<Name> name(new Name);
  name = std::unique_ptr<Name>();
  glfwTerminate();
}
} // namespace emptied_by_assignment
