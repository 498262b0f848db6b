// RUN: %check 'opengl-*,-opengl-pedantic-*' %s %t -- -std=c++23

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <coroutine>
#include <initializer_list>

struct Task {
  struct promise_type {
    Task get_return_object();
    std::suspend_never initial_suspend();
    std::suspend_never final_suspend() noexcept;
    std::suspend_always yield_value(GLuint);
    void return_value(GLuint);
    void unhandled_exception();
  };
};

template <class T>
concept Filter = requires(T value) { glTexParameteri(0, 0, value); glLineWidth(0); };

void magnify(Filter auto filter) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter); }

struct Pair { GLenum min, mag; };

void bindings() {
  if (auto [min, mag] = Pair(GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR); min != mag)
    magnify(mag);
  // CHECK-MESSAGES-DAG: warning: GL_LINEAR_MIPMAP_LINEAR {{.*}} [opengl-mag-filter-mipmap]
}

struct Sampler {
  GLenum filter = GL_LINEAR;
  void apply(this const Sampler &self, GLenum name) {
    glTexParameteri(GL_TEXTURE_2D, name, self.filter);
  }
  void operator()(this auto &&, float width) { glLineWidth(width); }
  static void operator[](int, GLenum cap) { glEnable(cap); }
};

void explicitObjects() {
  Sampler sampler{.filter = GL_NEAREST_MIPMAP_NEAREST};
  sampler.apply(GL_TEXTURE_MAG_FILTER);
  // CHECK-MESSAGES-DAG: warning: GL_NEAREST_MIPMAP_NEAREST {{.*}} [opengl-mag-filter-mipmap]
  sampler(0);
  // CHECK-MESSAGES-DAG: warning: {{.*}} [opengl-invalid-value]
  sampler[0, GL_DEPTH];
  // CHECK-MESSAGES-DAG: warning: GL_DEPTH {{.*}} [opengl-invalid-enum]
}

Task load() {
  co_await std::suspend_always();
  for (int pass = 0; GLenum cap : {GL_BLEND, GL_DITHER})
    glDisable(cap + pass);
  glEnable(GL_BLEND | GL_CULL_FACE);
  // CHECK-MESSAGES-DAG: :[[@LINE-1]]:{{.*}} [opengl-bitfield-or]
  // CHECK-FIXES: glEnable(GL_BLEND);
  // CHECK-FIXES-NEXT: glEnable(GL_CULL_FACE);
  co_return glCreateShader(GL_VERTEX_ARRAY);
  // CHECK-MESSAGES-DAG: :[[@LINE-1]]:{{.*}} [opengl-invalid-enum]
}

// Correct code.

Task namesAreHandedOver() {
  GLuint yielded, returned;
  glGenTextures(1, &yielded);
  co_yield yielded;
  glGenTextures(1, &returned);
  co_return returned;
}

constexpr GLenum atRunTime() {
  if consteval {
    return GL_NEAREST_MIPMAP_LINEAR;
  } else {
    return GL_LINEAR;
  }
}

void evaluatedAtRunTime() {
  magnify(atRunTime());
  const auto countDown = [](this auto self, int level) -> void {
    if (level > 0)
      self(level - 1);
    glClearStencil(level);
  };
  countDown(2);
  const GLenum filter = GL_LINEAR;
  [filter, copy = filter](this auto &&) { magnify(copy); }();
}

struct Extent {
  Extent(int, int);
};
struct Canvas {
  template <class T> Canvas(T source) : extent(source.width, 1) { glFlush(); }
  template <class T> Canvas(T, T) : extent(1, 1) { glFlush(); }
  Extent extent;
};
