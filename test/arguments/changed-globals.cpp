// A global that a method or a reference changes does not keep its initial value.
// RUN: %check opengl-invalid-enum %s %t -- %glad
#include <array>
#include <glad/gl.h>
#include <new>

struct Setting {
  void set(GLenum value) { capability = value; }
  GLenum get() const { return capability; }
  GLenum capability = GL_DEPTH;
};
struct Derived : Setting {};
struct Holder {
  Setting all[2];
};

static Setting plain, untouched;
static Derived inherited, referred;
static Holder nested;
static std::array<GLenum, 1> table = {GL_DEPTH};

static void change(Setting &setting) { setting.capability = GL_BLEND; }

void changed() {
  plain.set(GL_BLEND);
  glEnable(plain.capability);
  inherited.set(GL_BLEND);
  glEnable(inherited.capability);
  change(referred);
  glEnable(referred.capability);
  nested.all[1].set(GL_BLEND);
  glEnable(nested.all[1].capability);
  table.fill(GL_BLEND);
  glEnable(table.at(0));
}

void unchanged() {
  glEnable(untouched.get());
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_DEPTH is not a capability
}

// Arithmetic keeps a constant, but hides what a variable of unknown value was once given.
#define ENABLE(value) glEnable((value) * 2 / 2)

static GLenum byMember = GL_DEPTH, byDefault = GL_DEPTH;
struct Alias {
  Alias() : target(byMember) {}
  GLenum &target;
};
static void mend(GLenum &target = byDefault) { target = GL_BLEND; }

struct Lazy {
  void fill() const { capability = GL_BLEND; }
  mutable GLenum capability = GL_DEPTH;
};
static const Lazy lazy;

void changedIndirectly() {
  Alias().target = GL_BLEND;
  ENABLE(byMember);
  mend();
  ENABLE(byDefault);
  lazy.fill();
  ENABLE(lazy.capability);
  GLenum inPlace = GL_DEPTH;
  new (&inPlace) GLenum(GL_BLEND);
  ENABLE(inPlace);
  const GLenum wrong = GL_DEPTH;
  ENABLE(wrong);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: {{.*}} is not a capability
}
