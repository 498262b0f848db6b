// RUN: %check opengl-extension-string %s %t
// RUN: %check opengl-extension-string %s %t --target gl-3.3-core --suffix ,CORE
#include <EGL/egl.h>
#include <GL/glew.h>
#include <cstring>
#include <set>
#include <string>

bool ofAnyVendor(int i) {
  return strstr((const char *)glGetStringi(GL_EXTENSIONS, i), "_texture_compression_s3tc");
}

static const char *all() { return (const char *)glGetString(GL_EXTENSIONS); }
// CHECK-MESSAGES-CORE: :[[@LINE-1]]:49: warning: glGetString(GL_EXTENSIONS) is not in gl-3.3-core, so it returns null there

bool substring() {
  const char *list = all();
  return strstr(list, "GL_OES_depth24") &&
         strstr(list, "GL_EXT_texture_sRGB");
         // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: this search also matches GL_EXT_texture_sRGB_R8, so a missing extension can seem present; compare whole names
}

struct Driver {
  Driver() : extensions(all()) {}
  bool has(const char *name) const { return extensions.find(name) != std::string::npos; }
  // CHECK-MESSAGES: :[[@LINE-1]]:56: warning: this search also matches a name that merely starts the same
  bool hasWord(const std::string &name) const {
    return (" " + extensions + " ").find(" " + name + " ") != std::string::npos;
  }
  std::string extensions;
};

bool prefixOfEachWord(const char *name) {
  for (const char *at = all(), *next; (next = strchr(at, ' ')); at = next + 1)
    if (strncmp(name, at, next - at) == 0)
    // CHECK-MESSAGES: :[[@LINE-1]]:9: warning: this search also matches
      return true;
  return false;
}

bool prefixOfEachName(const char *name, GLuint index) {
  return !strncmp((const char *)glGetStringi(GL_EXTENSIONS, index), name, strlen(name));
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: this search also matches
}

bool onlyTheStart(const char *name) {
  const char *list = all(), *at = strstr(list, name);
  // CHECK-MESSAGES: :[[@LINE-1]]:35: warning: this search also matches
  return at && (at == list || at[-1] == ' ');
}

bool egl(EGLDisplay display) {
  return strstr(eglQueryString(display, EGL_EXTENSIONS), "EGL_KHR_image");
  // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: this search also matches
}

bool bothBoundaries(const char *name) {
  const char *list = all();
  for (const char *at = list; (at = strstr(at, name)); at += strlen(name))
    if ((at == list || at[-1] == ' ') && (at[strlen(name)] == ' ' || !at[strlen(name)]))
      return true;
  return false;
}

bool sameLength(const char *name) {
  for (const char *at = all(); *at; at += strcspn(at, " ") + 1)
    if (strlen(name) == strcspn(at, " ") && !strncmp(name, at, strlen(name)))
      return true;
  return false;
}

bool deliberate(const std::set<std::string> &names, const char *other) {
  return strstr(all(), "GL_NV_") || strstr(all(), "GL_ARB_sync ") || names.count("GL_ARB_sync") ||
         strstr(other, "GL_ARB_sync") || strstr((const char *)glGetString(GL_RENDERER), "a_b_c");
}

const GLubyte *fallback() { return GLEW_VERSION_3_0 ? nullptr : glGetString(GL_EXTENSIONS); }

bool startsNoOtherName(EGLDisplay display) {
  return strstr(all(), "GL_NV_fence") &&
         strstr(eglQueryString(display, EGL_EXTENSIONS), "EGL_KHR_surfaceless_context");
}

static bool startsWith(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}
bool listsAnything() { return startsWith(all(), "GL_"); }
