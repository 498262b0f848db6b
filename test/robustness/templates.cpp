// Templates with no instance have expressions with no type.
// RUN: %check 'opengl-*' %s %t -- %glad
#include <glad/gl.h>

class Buffer {
// CHECK-MESSAGES: :[[@LINE-1]]:7: warning: 'Buffer' deletes the buffer
public:
  ~Buffer() { glDeleteBuffers(1, &name); }
  GLuint name = 0;
};
void take(Buffer);
void copy(Buffer &buffer) { take(buffer); }

template <class T> struct Holder {
  Holder(T first, T second) : held(first, second) {}
  T held;
};

template <class T> void each(T &items, T value) {
  T local(value, value);
  items.apply([&items, value, moved(local)] { glFlush(); });
  new T(value, value);
}
