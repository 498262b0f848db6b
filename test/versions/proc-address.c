// RUN: %check opengl-proc-address %s %t --target gl-3.3-core --suffix ,OLD
// RUN: %check opengl-proc-address %s %t --target gl-3.3-core -- -DEGL15
#include <EGL/egl.h>
#include <GL/glcorearb.h>
#include <dlfcn.h>

void *wglGetProcAddress(const char *name);
void (*glXGetProcAddress(const GLubyte *name))(void);
void *load(const char *name);
const char *describe(const char *name);
int has_extension(const char *name);

PFNGLGENBUFFERSPROC gen_buffers, gen_textures;
PFNGLDELETEBUFFERSPROC glDeleteBuffers;
PFNGLBINDVERTEXARRAYPROC bind_array;
PFNGLCLEARPROC clear;

void names(void) {
  bind_array = (PFNGLBINDVERTEXARRAYPROC)load("glBindVertexArrays");
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: no driver has a function called glBindVertexArrays, {{.*}}; use glBindVertexArray [
  PFNGLFENCESYNCPROC fence = load("glFenceSyncARB");
  // CHECK-MESSAGES: :[[@LINE-1]]:35: warning: no driver has a function called glFenceSyncARB, {{.*}}; use glFenceSync [
  glDeleteBuffers = load("glDeleteTextures");
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: glDeleteTextures is loaded into a pointer for glDeleteBuffers
  PFNGLUNIFORM1FPROC set = load("glUniform1i");
  // CHECK-MESSAGES: :[[@LINE-1]]:33: warning: glUniform1i is loaded into a pointer for glUniform1f
}

void right_names(void) {
  gen_buffers = load("glGenBuffersARB");
  gen_textures = load("glGenTextures");
  bind_array = load("glBindVertexArrayAPPLE");
  bind_array = load("glBindVertexArrayARB");
  void *newer = dlsym(0, "glFromTheFutureNV");
  describe("glBindVertexArrays");
}

static void *from_wgl(const char *name) { return wglGetProcAddress(name); }
static void *from_either(const char *name) {
  void *found = wglGetProcAddress(name);
  return found ? found : dlsym(0, name);
}

void windows(void) {
  clear = from_wgl("glClear");
  // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: wglGetProcAddress need not return glClear, so the pointer can be null
  gen_buffers = from_wgl("glGenBuffers");
}

void windows_done_right(void) { PFNGLFLUSHPROC flush = from_either("glFlush"); }

void egl(void) {
#ifdef EGL15
  eglGetPlatformDisplay(0, 0, 0);
#endif
  PFNGLFINISHPROC finish = (PFNGLFINISHPROC)eglGetProcAddress("glFinish");
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:63: warning: before EGL 1.5, eglGetProcAddress need not return glFinish
}

static PFNGLBUFFERSTORAGEPROC storage;
static PFNGLOBJECTLABELPROC label;
static PFNGLUSEPROGRAMPROC use;

void load_all(void) {
  storage = (PFNGLBUFFERSTORAGEPROC)glXGetProcAddress((const GLubyte *)"glBufferStorage");
  use = (PFNGLUSEPROGRAMPROC)glXGetProcAddress((const GLubyte *)"glUseProgram");
  if (has_extension("GL_KHR_debug"))
    label = (PFNGLOBJECTLABELPROC)glXGetProcAddress((const GLubyte *)"glObjectLabel");
}

int has_storage(void) { return storage != 0; }
// CHECK-MESSAGES: :[[@LINE-1]]:32: warning: the loader can return a pointer for glBufferStorage although the driver lacks it, {{.*}}; test for OpenGL 4.4 or GL_ARB_buffer_storage [
int has_labels(void) { return label != 0; }
int has_loaded(void) { return use != 0; }

const char *const table[] = {"glBindTexture", "glBindBufer"};
// CHECK-MESSAGES: :[[@LINE-1]]:47: warning: no driver has a function called glBindBufer, {{.*}}; use glBindBuffer [

static PFNGLCLIPCONTROLPROC clip;
void load_for_a_vendor(void) {
  if (has_extension("GL_NV_path_rendering"))
    clip = (PFNGLCLIPCONTROLPROC)glXGetProcAddress((const GLubyte *)"glClipControl");
}
int has_clip(void) { return clip != 0; }
