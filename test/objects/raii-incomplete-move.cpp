// RUN: %check opengl-raii-incomplete-move %s %t -- %glad
#include <glad/gl.h>
#include <memory>
#include <utility>
#include <vector>

class OldNoncopyable {
public:
  OldNoncopyable() { glGenTextures(1, &name); }
  ~OldNoncopyable() { glDeleteTextures(1, &name); }

private:
  OldNoncopyable(OldNoncopyable &) {}
  GLuint name;
};

struct Left {
  Left(Left &&from) noexcept : name(from.name) {}
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the move constructor of 'Left' leaves the texture in 'name' with its source too, whose destructor then deletes what was moved; take the name with std::exchange
  // CHECK-SUGGESTED: Left(Left &&from) noexcept : name(std::exchange(from.name, 0)) {}
  Left &operator=(Left &&from) noexcept {
    // CHECK-MESSAGES: :[[@LINE-1]]:9: warning: the move assignment of 'Left' leaves the texture
    name = std::move(from.name);
    // CHECK-SUGGESTED: std::swap(name, from.name);
    return *this;
  }
  ~Left() { glDeleteTextures(1, &name); }
  GLuint name = 0;
};

struct Defaulted {
  Defaulted(Defaulted &&) = default;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the defaulted move constructor of 'Defaulted' leaves the buffer
  // CHECK-SUGGESTED: Defaulted(Defaulted &&other) noexcept
  // CHECK-SUGGESTED-NEXT: : name(std::exchange(other.name, 0)), shadow(std::move(other.shadow)) {}
  Defaulted &operator=(Defaulted &&rhs) noexcept = default;
  // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: the defaulted move assignment
  // CHECK-SUGGESTED: Defaulted &operator=(Defaulted &&rhs) noexcept {
  // CHECK-SUGGESTED-NEXT: std::swap(name, rhs.name);
  ~Defaulted() {
    if (name)
      glDeleteBuffers(1, &name);
  }
  GLuint name = 0;
  std::vector<char> shadow;
};

struct Forgetful {
  Forgetful(Forgetful &&from) : vao(from.vao), vbo(from.vbo) { from.vao = 0; }
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the move constructor of 'Forgetful' leaves the buffer in 'vbo'
  Forgetful &operator=(Forgetful &&from) {
    // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: the move assignment of 'Forgetful' overwrites the objects in 'vao' and 'vbo' without deleting
    vao = std::exchange(from.vao, 0);
    vbo = from.vbo;
    from.vbo = 0;
    return *this;
    // CHECK-SUGGESTED: std::swap(vao, from.vao);
    // CHECK-SUGGESTED-NEXT: std::swap(vbo, from.vbo);
    // CHECK-SUGGESTED-NEXT: return *this;
  }
  ~Forgetful() {
    glDeleteVertexArrays(1, &vao);
    glDeleteBuffers(1, &vbo);
  }
  GLuint vao = 0, vbo = 0;
};

struct Hasty {
  Hasty &operator=(Hasty &&from) {
    // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: the move assignment of 'Hasty' deletes the program in 'name' when an object is moved to itself
    release();
    // CHECK-SUGGESTED: if (this == &from) return *this;
    // CHECK-SUGGESTED-NEXT: release();
    name = std::exchange(from.name, 0);
    return *this;
  }
  ~Hasty() { release(); }
  void release() { glDeleteProgram(std::exchange(name, 0)); }
  GLuint name = 0;
};

struct Unset {
  explicit Unset(const void *pixels) {
    // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: this constructor of 'Unset' can leave the name of the texture in 'name' uninitialized
    if (!pixels)
      return;
    glGenTextures(1, &name);
  }
  explicit Unset(int side) {
    if (side < 1)
      throw side;
    glGenTextures(1, &name);
  }
  ~Unset() { glDeleteTextures(1, &name); }
  GLuint name;
  // CHECK-SUGGESTED: GLuint name = 0;
};

struct SwapsGarbage {
  SwapsGarbage(SwapsGarbage &&from) { std::swap(name, from.name); }
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this constructor of 'SwapsGarbage' can leave
  ~SwapsGarbage() { glDeleteShader(name); }
  GLuint name;
};

struct Pool {
  Pool(Pool &&from) : names(from.names) {}
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the move constructor of 'Pool' leaves the objects in 'names'
  ~Pool() { glDeleteBuffers(static_cast<GLsizei>(names.size()), names.data()); }
  std::vector<GLuint> names;
};

struct Swaps {
  Swaps(Swaps &&from) noexcept { swap(from); }
  Swaps &operator=(Swaps &&from) noexcept {
    Swaps old(std::move(from));
    swap(old);
    return *this;
  }
  void swap(Swaps &with) { std::swap(name, with.name); }
  ~Swaps() { glDeleteShader(name); }
  GLuint name = 0;
};

struct Flagged {
  Flagged() : owns(false) {}
  Flagged(Flagged &&from) : name(from.name), owns(from.owns) { from.owns = false; }
  Flagged &operator=(Flagged &&from) {
    if (this != &from) {
      this->~Flagged();
      name = from.name;
      owns = std::exchange(from.owns, false);
    }
    return *this;
  }
  ~Flagged() {
    if (owns)
      glDeleteShader(name);
  }
  GLuint name;
  bool owns;
};

struct Slot {
  Slot(Slot &&from) : value(std::exchange(from.value, 0)) {}
  Slot &operator=(Slot &&from) {
    std::swap(value, from.value);
    return *this;
  }
  GLuint value = 0;
};
struct ClearsItself {
  ClearsItself(ClearsItself &&) = default;
  ClearsItself &operator=(ClearsItself &&) = default;
  ~ClearsItself() { glDeleteProgram(name.value); }
  Slot name;
};

struct Token {
  Token(Token &&) = default;
  ~Token() {
    if (alive)
      glDeleteProgram(name);
  }
  GLuint name = 0;
  std::unique_ptr<int> alive;
};

void retire(GLuint name);
struct Defers {
  explicit Defers(const char *path) { load(path); }
  Defers &operator=(Defers &&from) {
    retire(name);
    name = std::exchange(from.name, 0);
    return *this;
  }
  void load(const char *path);
  ~Defers() { glDeleteProgram(name); }
  GLuint name;
};

struct Gathers {
  Gathers(Gathers &&from) : vbo(std::exchange(from.vbo, 0)), ebo(from.ebo) {}
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the move constructor of 'Gathers' leaves the buffer in 'ebo'
  ~Gathers() {
    const GLuint both[] = {vbo, ebo};
    glDeleteBuffers(2, both);
  }
  GLuint vbo = 0, ebo = 0;
};

struct ClearsItsOwn {
  GLuint Name = 0;
  ClearsItsOwn(ClearsItsOwn &&Other) : Name(Other.Name) { Name = 0; }
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the move constructor of 'ClearsItsOwn' does not give
  ~ClearsItsOwn() { glDeleteBuffers(1, &Name); }
};

struct ReleasesSource {
  GLuint Name = 0;
  ReleasesSource(ReleasesSource &&Other) : Name(Other.Name) { Other.release(); }
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the move constructor of 'ReleasesSource' does not give
  ~ReleasesSource() { release(); }
  void release() {
    glDeleteBuffers(1, &Name);
    Name = 0;
  }
};
