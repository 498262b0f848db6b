// RUN: %check opengl-mag-filter-mipmap %s %t -- -std=c++17
#include <GL/glew.h>
#include <functional>

void throwOnError(const char *file);

template <class F, class... Args> void checked(F &&function, Args &&...arguments) {
  std::forward<F>(function)(std::forward<Args>(arguments)...);
  throwOnError("");
}

template <class F, class... Args> void located(const char *file, F function, Args... arguments) {
  std::invoke(function, arguments...);
  throwOnError(file);
}
#define GL_CALL(function, ...) located(__FILE__, function, __VA_ARGS__)

template <auto Function, class... Args> void call(Args... arguments) { Function(arguments...); }
// CHECK-MESSAGES: :[[@LINE-1]]:81: warning: GL_LINEAR_MIPMAP_LINEAR is not

template <class F> void guarded(F body) {
  body();
  throwOnError("");
}

void smooth() {
  checked(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: checked(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  checked(&glTexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:67: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: checked(&glTexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  GL_CALL(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: GL_CALL(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  std::invoke(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:62: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: std::invoke(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  call<glTexParameteri>(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  guarded([] { glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR); });
  // CHECK-MESSAGES: :[[@LINE-1]]:62: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: guarded([] { glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR); });
}

template <class F, class... Args> void describe(F, Args...) {}

void onlyDescribed() { describe(glSamplerParameteri, 1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR); }
