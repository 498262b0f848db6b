// RUN: %check opengl-raii-copyable-wrapper %s %t -- %glad
// Classes that are copied, or may be: notes show where, and no fix is safe.
#include "Inputs/sampler.h"
#include <vector>

void filter() { Sampler sampler; }
// CHECK-MESSAGES: sampler.h:4:7: warning: 'Sampler' deletes the sampler in 'name'
// CHECK-NOTES: sampler.h:7:18: note: the destructor deletes it here
// CHECK-NOTES: :[[@LINE-3]]:25: note: the class is used here
// CHECK-NOTES: note: make the class move-only, assuming that no code out of view needs a copy

struct Moved {
  // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: 'Moved' deletes the buffer in 'name'
  Moved() { glGenBuffers(1, &name); }
  ~Moved() { glDeleteBuffers(1, &name); }
  // CHECK-NOTES: :[[@LINE-1]]:14: note: the destructor deletes it here
  // CHECK-SUGGESTED: Moved(Moved &&other) noexcept
  GLuint name = 0;
};
struct Model {
  Moved vertices;
};

Moved make() {
  Moved made;
  return made;
  // CHECK-NOTES: :[[@LINE-1]]:10: note: returning it copies it, unless the compiler elides the copy
}

void fill(std::vector<Moved> &all, std::vector<Model> &models, Model &model) {
  all.push_back(make());
  // CHECK-NOTES: :[[@LINE-1]]:7: note: 'push_back' copies it
  Moved last;
  all.push_back(last);
  // CHECK-NOTES: :[[@LINE-1]]:7: note: 'push_back' copies it
  // CHECK-SUGGESTED: all.push_back(std::move(last));
  models.emplace_back();
  // CHECK-NOTES: :[[@LINE-1]]:10: note: 'emplace_back' copies the elements when the container grows
  model = Model();
  // CHECK-NOTES: :[[@LINE-1]]:9: note: this assignment copies it, as part of 'Model'
  // CHECK-NOTES: note: make the class move-only, assuming that every copy was meant as a move
}

struct Stuck {
  // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: 'Stuck' deletes the program in 'name'
  ~Stuck() { glDeleteProgram(name); }
  // CHECK-NOTES: :[[@LINE-1]]:14: note: the destructor deletes it here
  // CHECK-SUGGESTED: ~Stuck()
  // CHECK-SUGGESTED-NOT: = delete
  // CHECK-SUGGESTED: void draw(Stuck program);
  GLuint name = 0;
};
void draw(Stuck program);

void frame(Stuck &program) {
  draw(program);
  // CHECK-NOTES: :[[@LINE-1]]:8: note: it is copied into a by-value parameter of 'draw'
  [program] {}();
  // CHECK-NOTES: :[[@LINE-1]]:4: note: the lambda captures a copy of it
}
// CHECK-SUGGESTED: #include <glad/gl.h>
// CHECK-SUGGESTED-NEXT: #include <utility>
// CHECK-SUGGESTED: {{^}}        std::swap(name, other.name);
