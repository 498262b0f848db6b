// DEFINE: %{check} = %check opengl-use-debug-output %s %t
// RUN: %{check} --target gl-4.3-core --suffix LOOP
// RUN: %{check} --target gl-4.3-core -- -DINSTALLS
// RUN: %{check} --target gl-3.3-core --suffix GUARDED
#include <GL/glew.h>
#include <cstdio>
#include <cstdlib>

// These decide something, or tell nobody.
bool succeeded() { return glGetError() == GL_NO_ERROR; }
void drain() {
  while (glGetError() != GL_NO_ERROR) {
  }
}
void retry() {
  if (glGetError() == GL_OUT_OF_MEMORY) {
    puts("trying again");
    glBufferData(GL_ARRAY_BUFFER, 16, nullptr, GL_STATIC_DRAW);
  }
}
void stop() {
  if (GLenum error = glGetError()) {
    printf("%u", error);
    exit(1);
  }
}
bool failed;
void remember() {
  if (glGetError()) {
    puts("failed");
    failed = true;
  }
}

static GLenum logAll(const char *file) {
  GLenum error;
  while ((error = glGetError()) != GL_NO_ERROR) {
  // CHECK-MESSAGES-LOOP: :[[@LINE-1]]:19: warning: glGetError is polled only to log,
    const char *text = "other";
    switch (error) {
    case GL_INVALID_ENUM:
      text = "enum";
      break;
    }
    fprintf(stderr, "%s: %s\n", file, text);
  }
  return error;
}

void draw() {
  logAll(__FILE__);
  if (GLEW_KHR_debug)
    printf("%u\n", glGetError());
    // CHECK-MESSAGES-GUARDED: :[[@LINE-1]]:20: warning: glGetError is polled only to log,
#ifdef INSTALLS
  glDebugMessageCallback(nullptr, nullptr);
#endif
}
