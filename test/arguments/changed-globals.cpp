// A global that a method or a reference changes does not keep its initial value.
// RUN: %check opengl-invalid-enum %s %t -- %glad
#include <array>
#include <glad/gl.h>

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
