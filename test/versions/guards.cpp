// Each way of testing the context: silent behind the test, and a finding beside it.

// RUN: %check opengl-unavailable-api %s %t --target gl-3.3-core -- -std=c++17
#include <GL/glew.h>
#include <GLFW/glfw3.h>
#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <set>
#include <string>

GLuint name;
void elsewhere();
extern "C" int gl3wIsSupported(int major, int minor);

void flags() {
  if (GLEW_VERSION_4_5 || GLEW_ARB_direct_state_access) {
    elsewhere();
    glCreateBuffers(1, &name);
  } else {
    glCreateSamplers(1, &name);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glCreateSamplers is not in gl-3.3-core
  }
  if (GLEW_VERSION_4_3 && glewIsSupported("GL_VERSION_2_0 GL_ARB_buffer_storage")) {
    glDispatchCompute(1, 1, 1);
    glBufferStorage(GL_ARRAY_BUFFER, 4, nullptr, GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT);
  }
}

void eitherIsNotBoth(bool fast) {
  if (GLEW_KHR_debug || fast)
    glPopDebugGroup();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glPopDebugGroup is not
}

void libraries() {
  if (glfwExtensionSupported("GL_KHR_debug"))
    glPopDebugGroup();
  if (gl3wIsSupported(4, 2))
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
  if (glCreateBuffers)
    glNamedBufferData(name, 0, nullptr, GL_STATIC_DRAW);
  if (GLEW_ARB_compute_shader)
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
}

void earlyExits() {
  if (!GLEW_KHR_debug)
    return;
  glPopDebugGroup();
  assert(GLEW_ARB_texture_barrier);
  glTextureBarrier();
  if (!GLEW_ARB_clip_control)
    throw 1;
  glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
}

void numbers() {
  GLint major = 0, minor = 0;
  glGetIntegerv(GL_MAJOR_VERSION, &major);
  glGetIntegerv(GL_MINOR_VERSION, &minor);
  if (major > 4 || (major == 4 && minor >= 3))
    glDispatchCompute(1, 1, 1);
  if (major * 10 + minor >= 44)
    glTextureBarrier();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTextureBarrier is not
}

void text() {
  const char *text = (const char *)glGetString(GL_VERSION);
  if (!text)
    return;
  int a, b;
  sscanf(text, "%d.%d", &a, &b);
  if (a >= 4)
    glMinSampleShading(1);
  if (atof(text) >= 4.3)
    glDispatchCompute(1, 1, 1);
  if (text[0] >= '4')
    glTextureBarrier();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTextureBarrier is not
}

static bool listed(const char *wanted) {
  GLint count = 0;
  glGetIntegerv(GL_NUM_EXTENSIONS, &count);
  for (GLint i = 0; i < count; ++i)
    if (!strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), wanted))
      return true;
  return false;
}

void ownLookups(const std::set<std::string> &names) {
  if (listed("GL_KHR_debug"))
    glPopDebugGroup();
  if (names.count("GL_ARB_texture_barrier"))
    glTextureBarrier();
  if (names.find("GL_ARB_compute_shader") != names.end())
    glDispatchCompute(1, 1, 1);
  if (names.find("GL_ARB_clip_control") == names.end())
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glClipControl is not
}

void foundInALoop(int count) {
  bool found = false;
  for (int i = 0; i < count; ++i)
    if (strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), "GL_KHR_debug") == 0)
      found = true;
  if (found)
    glPopDebugGroup();
}

struct Device {
  void detect();
  void use();
  void misuse();
  bool labels = false;
  bool barriers = true;
  int level = 0;
  GLuint pipeline = 0;
};

void Device::detect() {
  labels = GLEW_KHR_debug;
  if (!GLEW_ARB_texture_barrier)
    barriers = false;
  GLint a, b;
  glGetIntegerv(GL_MAJOR_VERSION, &a);
  glGetIntegerv(GL_MINOR_VERSION, &b);
  level = a * 100 + b * 10;
  if (GLEW_ARB_separate_shader_objects)
    glGenProgramPipelines(1, &pipeline);
}

void Device::use() {
  if (labels)
    glPopDebugGroup();
  if (barriers)
    glTextureBarrier();
  if (level >= 430)
    glDispatchCompute(1, 1, 1);
  if (pipeline)
    glBindProgramPipeline(pipeline);
  static const bool once = listed("GL_ARB_clip_control");
  if (once)
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
}

void Device::misuse() {
  if (labels)
    glTextureBarrier();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTextureBarrier is not
  if (level >= 420)
    glDispatchCompute(1, 1, 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glDispatchCompute is not
}

extern bool debugSupported, hasCompute, hasNormals, wireframe;

void decidedInAnotherFile() {
  if (debugSupported)
    glPopDebugGroup();
  if (hasCompute)
    glDispatchCompute(1, 1, 1);
  if (hasNormals && wireframe)
    glTextureBarrier();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glTextureBarrier is not
}

extern struct Info {
  unsigned texture_barrier : 1;
} info;
extern PFNGLBINDMULTITEXTUREEXTPROC qglBindMultiTextureEXT;

void namedAfterAnExtension() {
  qglBindMultiTextureEXT(GL_TEXTURE0, GL_TEXTURE_2D, name);
  if (info.texture_barrier)
    glTextureBarrier();
}

void publicHelper() { glPopDebugGroup(); }
static void callback() { glPopDebugGroup(); }
static void sometimesGuarded() { glPopDebugGroup(); }
// CHECK-MESSAGES: :[[@LINE-1]]:34: warning: glPopDebugGroup is not
void (*hook)();

struct Labeller {
  Labeller() { glPopDebugGroup(); }
  virtual void pop() { glPopDebugGroup(); }
};

Labeller *callers() {
  sometimesGuarded();
  if (!GLEW_KHR_debug)
    return nullptr;
  publicHelper();
  sometimesGuarded();
  hook = callback;
  return new Labeller;
}

bool initGraphics() { return GLEW_ARB_invalidate_subdata; }
void requiredAtStartUp() { glInvalidateBufferData(name); }

void chosenConstant() {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
                  GLEW_VERSION_4_4 ? GL_MIRROR_CLAMP_TO_EDGE : GL_CLAMP_TO_EDGE);
#ifndef __APPLE__
  glPopDebugGroup();
#endif
}

struct Backend {
  virtual void pop() { glPopDebugGroup(); }
};
std::unique_ptr<Backend> backend() { return GLEW_KHR_debug ? std::make_unique<Backend>() : nullptr; }

void hiddenInObjects() {
  GLint a, b;
  glGetIntegerv(GL_MAJOR_VERSION, &a);
  glGetIntegerv(GL_MINOR_VERSION, &b);
  if (std::make_pair(a, b) >= std::make_pair(4, 3))
    glDispatchCompute(1, 1, 1);
  const std::string text = (const char *)glGetString(GL_VERSION);
  if (std::stof(text) >= 4.5f)
    glTextureBarrier();
}
