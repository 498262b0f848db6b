// RUN: %check opengl-version-check %s %t -- %glad
// RUN: %check opengl-version-check %s %t --target gles-3.0 --suffix ,ES -- %glad
// RUN: %check opengl-version-check %s %t --target gles-3.0 -- %glad -DSKIPS_PREFIX
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <glad/gl.h>
#include <sstream>
#include <string>

bool isTooOld() {
  const char *text = (const char *)glGetString(GL_VERSION);
  return !strncmp(text, "1.0", 3) || !strncmp(text, "1.1", 3);
}

static GLint major, minor;

void detect() {
  glGetIntegerv(GL_MAJOR_VERSION, &major);
  glGetIntegerv(GL_MINOR_VERSION, &minor);
  if (major == 0)
    sscanf((const char *)glGetString(GL_VERSION), "%d.%d", &major, &minor);
}

bool both() { return major >= 3 && minor >= 3; }
// CHECK-MESSAGES: :[[@LINE-1]]:22: warning: this test takes 4.0 for older than 3.x, so it misjudges newer drivers
bool tooOld() { return major < 3 || minor < 2; }
// CHECK-MESSAGES: :[[@LINE-1]]:24: warning: this test takes 4.0 for older
bool atLeast(int a, int b) { return a <= major && b <= minor; }
// CHECK-MESSAGES: :[[@LINE-1]]:37: warning: this test takes
bool loaded(int v) { return GLAD_VERSION_MAJOR(v) >= 4 && GLAD_VERSION_MINOR(v) >= 3; }
// CHECK-MESSAGES: :[[@LINE-1]]:29: warning: this test takes 5.0 for older than 4.x

bool nested() {
  if (major >= 3) {
    if (minor >= 1)
    // CHECK-MESSAGES: :[[@LINE-1]]:9: warning: this test takes 4.0 for older
      return true;
  }
  return false;
}

bool anyMinor() { return major >= 3 && minor >= 0; }
bool ordered() { return major > 3 || (major == 3 && minor >= 3); }
bool orderedLoosely() { return (major >= 3 && minor >= 3) || major >= 4; }
bool orderedAgainst(int a, int b) { return major < a || (major <= a && minor < b); }
bool exactly() { return major == 3 && minor >= 2; }
bool anotherLibrary(int major, int minor) { return major >= 2 && minor >= 4; }

bool inSteps() {
  if (major > 3)
    return true;
  return major >= 3 && minor >= 3;
}

bool substring() {
  const std::string text = (const char *)glGetString(GL_VERSION);
  return text.find("3.3") != std::string::npos;
  // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: looking for "3.3" in the version string misses every newer version
}

bool driver() { return strstr((const char *)glGetString(GL_VERSION), "Mesa 9.1"); }

double parsed() {
  const char *text = (const char *)glGetString(GL_VERSION);
#ifdef SKIPS_PREFIX
  if (!strncmp(text, "OpenGL ES ", 10))
    return atof(text + 10);
#endif
  return atof(text);
  // CHECK-MESSAGES-ES: :[[@LINE-1]]:10: warning: on gles-3.0 the version string starts with a word and not a number
}

static void query(int *first, int &second) {
  glGetIntegerv(GL_MAJOR_VERSION, first);
  glGetIntegerv(GL_MINOR_VERSION, &second);
}

bool throughParameters() {
  int a, b;
  query(&a, b);
  return a >= 3 && b >= 3;
  // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: this test takes 4.0 for older
}

bool refusesInTurn() {
  GLint first, second;
  glGetIntegerv(GL_MAJOR_VERSION, &first);
  glGetIntegerv(GL_MINOR_VERSION, &second);
  if (first < 3)
    return false;
  if (second < 2)
    return false;
  // CHECK-MESSAGES: :[[@LINE-2]]:7: warning: this test takes 4.0 for older than 3.x
  return true;
}

bool acceptsNewerFirst() {
  GLint first, second;
  glGetIntegerv(GL_MAJOR_VERSION, &first);
  glGetIntegerv(GL_MINOR_VERSION, &second);
  if (first > 3)
    return true;
  if (first < 3)
    return false;
  return second >= 2;
}

bool digitsOfString() {
  const std::string text = (const char *)glGetString(GL_VERSION);
  const int first = text[0] - '0', second = text[2] - '0';
  return first >= 3 && second >= 3;
  // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: this test takes 4.0 for older than 3.x
}

bool fromStream() {
  std::istringstream Text(reinterpret_cast<const char *>(glGetString(GL_VERSION)));
  int First, Second;
  char Dot;
  Text >> First >> Dot >> Second;
  return First >= 3 && Second >= 1;
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this test takes 4.0 for older than 3.x
}

bool fromArray() {
  GLint Parts[2];
  glGetIntegerv(GL_MAJOR_VERSION, &Parts[0]);
  glGetIntegerv(GL_MINOR_VERSION, &Parts[1]);
  return Parts[0] >= 3 && Parts[1] >= 2;
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this test takes 4.0 for older than 3.x
}
