// RUN: %check opengl-raii-copyable-wrapper %s %t --rounds 2 -- %glad
// Classes that are never copied, so that the fix is safe, and those that are not reported.
#include <glad/gl.h>
#include <array>
#include <cstdio>
#include <map>
#include <memory>
#include <string>
#include <vector>
// CHECK-FIXES: #include <string>
// CHECK-FIXES-NEXT: #include <utility>
// CHECK-FIXES-NEXT: #include <vector>

class Texture {
  // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: 'Texture' deletes the texture in 'name_' in its destructor but its implicit copy constructor copies only the name, so the first copy to be destroyed deletes what the others still use; delete the copies and write moves
public:
  Texture() { glGenTextures(1, &name_); }
  ~Texture() { glDeleteTextures(1, &name_); } // gone
  // CHECK-FIXES: ~Texture() { glDeleteTextures(1, &name_); } // gone
  // CHECK-FIXES-NEXT: {{^}}  Texture(const Texture &) = delete;
  // CHECK-FIXES-NEXT: {{^}}  Texture &operator=(const Texture &) = delete;
  // CHECK-FIXES-NEXT: {{^}}  Texture(Texture &&other) noexcept
  // CHECK-FIXES-NEXT: {{^}}      : name_(std::exchange(other.name_, 0)), path_(std::move(other.path_)), side_(other.side_) {}
  // CHECK-FIXES-NEXT: {{^}}  Texture &operator=(Texture &&other) noexcept {
  // CHECK-FIXES-NEXT: {{^}}    std::swap(name_, other.name_);
  // CHECK-FIXES-NEXT: {{^}}    std::swap(path_, other.path_);
  // CHECK-FIXES-NEXT: {{^}}    std::swap(side_, other.side_);
  // CHECK-FIXES-NEXT: {{^}}    return *this;
  // CHECK-FIXES-NEXT: {{^}}  }

private:
  GLuint name_ = 0;
  std::string path_;
  int side_ = 0;
};

struct Ids {
  unsigned vao, vbo;
};
static void drop(Ids ids) { glDeleteVertexArrays(1, &ids.vao); }
struct Named {
  std::string label;
};

struct Mesh : Named {
  // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: 'Mesh' deletes the objects in 'ids.vao', 'buffers', 'maps' and more in its destructor
  ~Mesh() { release(); }
  // CHECK-FIXES: Mesh() = default;
  // CHECK-FIXES: : Named(std::move(other)),
  // CHECK-FIXES-NEXT: ids(std::exchange(other.ids, {})),
  // CHECK-FIXES-NEXT: buffers(),
  // CHECK-FIXES-NEXT: maps(std::exchange(other.maps, {})),
  // CHECK-FIXES-NEXT: fence(std::exchange(other.fence, nullptr)),
  // CHECK-FIXES-NEXT: shadow(std::exchange(other.shadow, nullptr)) {
  // CHECK-FIXES-NEXT: std::swap(buffers, other.buffers);
  // CHECK-FIXES: Named::operator=(std::move(other));
  void release() {
    drop(ids);
    glDeleteBuffers(2, buffers);
    for (const auto &[key, map] : maps)
      glDeleteTextures(1, &map);
    glDeleteSync(fence);
    delete[] shadow;
  }
  Ids ids{};
  GLuint buffers[2] = {};
  std::map<int, GLuint> maps;
  GLsync fence = nullptr;
  char *shadow = nullptr;
};

struct Defaulted {
  Defaulted(const Defaulted &) = default;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: 'Defaulted' deletes the program in 'name' in its destructor but its defaulted copy constructor
  // CHECK-FIXES: Defaulted(const Defaulted &) = delete;
  ~Defaulted() { glDeleteProgram(name); }
  // CHECK-FIXES: Defaulted(Defaulted &&other) noexcept : name(std::exchange(other.name, 0)), kind(other.kind) {}
  // CHECK-FIXES-NOT: operator=
  GLuint name;
  const int kind;
};

struct Shallow {
  Shallow(const Shallow &from) : name(from.name) {}
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: 'Shallow' deletes the shader in 'name' in its destructor but its copy constructor copies only the name
  // CHECK-FIXES: Shallow(const Shallow &from) = delete;
  Shallow &operator=(const Shallow &from);
  // CHECK-FIXES: Shallow &operator=(const Shallow &from) = delete;
  ~Shallow() { glDeleteShader(name); }
  GLuint name;
};
Shallow &Shallow::operator=(const Shallow &from) {
  name = from.name;
  return *this;
}

struct Half {
  // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: 'Half' deletes the query in 'name' in its destructor but its implicit copy assignment copies only the name, {{.*}}; delete the copy assignment
  Half(const Half &) = delete;
  ~Half() { glDeleteQueries(1, &name); }
  // CHECK-FIXES: Half &operator=(const Half &) = delete;
  // CHECK-FIXES-NOT: &&
  GLuint name;
};

struct Recorder {
  // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: 'Recorder' deletes the buffer in 'name'
  ~Recorder() {
    glDeleteBuffers(1, &name);
    std::fclose(file);
  }
  // CHECK-FIXES: Recorder &operator=(const Recorder &) = delete;
  // CHECK-FIXES-NOT: &&
  // CHECK-FIXES: std::FILE *file;
  GLuint name;
  std::FILE *file;
};

template <class Traits> struct Handle {
  // CHECK-MESSAGES: :[[@LINE-1]]:32: warning: 'Handle' deletes the object in 'name'
  ~Handle() { Traits::destroy(name); }
  // CHECK-FIXES: Handle(Handle &&other) noexcept : name(std::exchange(other.name, 0)) {}
  GLuint name = 0;
};
struct ProgramTraits {
  static void destroy(GLuint name) { glDeleteProgram(name); }
};
struct ShaderTraits {
  static void destroy(GLuint name) { glDeleteShader(name); }
};
void useHandles() {
  Handle<ProgramTraits> program;
  Handle<ShaderTraits> shader;
}

struct Pinned {
  ~Pinned() { glDeleteBuffers(1, &name); }
  GLuint name;
  std::vector<std::unique_ptr<int>> parts;
};

struct Deep {
  Deep(const Deep &) { glGenBuffers(1, &name); }
  Deep &operator=(const Deep &) { return *this; }
  ~Deep() { glDeleteBuffers(1, &name); }
  GLuint name;
};

struct View {
  View(const View &from) : name(from.name), owns(false) {}
  View &operator=(const View &) = delete;
  ~View() {
    if (owns)
      glDeleteBuffers(1, &name);
  }
  GLuint name;
  bool owns;
};

struct Shared {
  ~Shared() {
    if (users.use_count() == 1)
      glDeleteTextures(1, &name);
  }
  GLuint name;
  std::shared_ptr<int> users;
};

struct Counted {
  Counted(const Counted &from) : name(from.name), users(from.users) { ++*users; }
  Counted &operator=(const Counted &);
  ~Counted() {
    --*users;
    if (*users > 0)
      return;
    glDeleteTextures(1, &name);
  }
  GLuint name;
  int *users;
};

class Facade {
  struct Impl {
    ~Impl() { glDeleteBuffers(1, &name); }
    GLuint name;
  };
  std::shared_ptr<Impl> impl = std::make_shared<Impl>();
};

struct Device {
  void shutDown() { glDeleteBuffers(1, &name); }
  GLuint name;
};
struct Session {
  ~Session() { device->shutDown(); }
  Device *device;
};

void guard(GLuint name) {
  struct Guard {
    ~Guard() { glDeleteShader(name); }
    GLuint name;
  } cleanup{name};
}
