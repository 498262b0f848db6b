// DEFINE: %{check} = %check opengl-extension-core-mismatch,opengl-unavailable-api %s %t
// RUN: %{check}
// RUN: %{check} --target gl-2.1-compat --suffix ,OLD
#include <GL/glew.h>
#include <stdio.h>

GLuint name;
int has_extension(const char *name);
void *load(const char *name);

void extension_tested_core_called(void) {
  if (!GLEW_EXT_framebuffer_object)
    return;
  glGenFramebuffers(1, &name);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the test for GL_EXT_framebuffer_object does not promise glGenFramebuffers, so the program can crash where it passes; use glGenFramebuffersEXT [
  glBindFramebuffer(GL_FRAMEBUFFER, name);
}

void core_tested_extension_called(void) {
  if (GLEW_VERSION_3_0)
    glGenerateMipmapEXT(GL_TEXTURE_2D);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the test for version 3.0 does not promise glGenerateMipmapEXT, {{.*}}; use glGenerateMipmap [
}

void one_of_two_suffices(void) {
  if (GLEW_KHR_debug || GLEW_ARB_debug_output)
    glDebugMessageCallback(NULL, NULL);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the test for GL_ARB_debug_output does not promise glDebugMessageCallback,
}

void version_too_old(void) {
  if (GLEW_VERSION_4_3)
    glCreateBuffers(1, &name);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: the test for version 4.3 does not promise glCreateBuffers, {{.*}}; test for OpenGL 4.5 or GL_ARB_direct_state_access [
}

void unrelated_extension(void) {
  if (GLEW_ARB_buffer_storage)
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    // CHECK-MESSAGES-OLD: :[[@LINE-1]]:5: warning: the test for GL_ARB_buffer_storage does not promise glTexStorage2D,
}

PFNGLVERTEXATTRIBDIVISORPROC divisor;
PFNGLBINDVERTEXARRAYPROC bind_array;

void loaded_by_hand(void) {
  if (has_extension("GL_ARB_instanced_arrays"))
    divisor = (PFNGLVERTEXATTRIBDIVISORPROC)load("glVertexAttribDivisor");
    // CHECK-MESSAGES: :[[@LINE-1]]:15: warning: the test for GL_ARB_instanced_arrays does not promise glVertexAttribDivisor, {{.*}}; use glVertexAttribDivisorARB [
  if (has_extension("GL_APPLE_vertex_array_object")) {
    bind_array = (PFNGLBINDVERTEXARRAYPROC)load("glBindVertexArrayAPPLE");
    bind_array(0);
  }
}

void macros(void) {
  if (GL_ARB_texture_barrier)
  // CHECK-MESSAGES: :[[@LINE-1]]:7: warning: GL_ARB_texture_barrier is a macro that the header always defines as 1
    glTextureBarrier();
#ifdef GL_ARB_clip_control
  glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
#endif
  // CHECK-MESSAGES: :[[@LINE-3]]:8: warning: GL_ARB_clip_control says only what the header declares
}

void macro_and_test(void) {
#ifdef GL_KHR_debug
  if (GLEW_KHR_debug)
    glPopDebugGroup();
#endif
}

int names(void) {
  int count = glewIsSupported("ARB_direct_state_access");
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: no driver lists ARB_direct_state_access, so this test never passes; use GL_ARB_direct_state_access [
  count += has_extension("GL_EXT_texture_filter_anisotrophic");
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: no driver lists GL_EXT_texture_filter_anisotrophic, {{.*}}; use GL_EXT_texture_filter_anisotropic [
  count += has_extension("GL_ARB_debug");
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: no driver lists GL_ARB_debug, {{.*}}; use GL_KHR_debug [
  count += has_extension("ARB_sync") + has_extension("GL_ANGLE_robust_client_memory");
  return count + printf("GL_ARB_unheard_of") + glewIsSupported("GL_VERSION_2_0 GL_ARB_sync");
}

void ladder(void) {
  if (GLEW_VERSION_3_0 || GLEW_ARB_framebuffer_object)
    glGenerateMipmap(GL_TEXTURE_2D);
  else if (GLEW_EXT_framebuffer_object)
    glGenerateMipmapEXT(GL_TEXTURE_2D);
}

const char *const required[] = {"GL_ARB_sync", "GL_ARB_framebuffer_objects"};
// CHECK-MESSAGES: :[[@LINE-1]]:48: warning: no driver lists GL_ARB_framebuffer_objects, so a test for it never passes; use GL_ARB_framebuffer_object

static int lists(const char *name) { return glewIsSupported(name); }
static int lists_short(const char *name) {
  char whole[64];
  snprintf(whole, sizeof whole, "GL_%s", name);
  return glewIsSupported(whole);
}
int through_helpers(void) {
  return lists_short("ARB_sync") + lists("KHR_debug");
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: no driver lists KHR_debug, so this test never passes; use GL_KHR_debug
}

void falls_back_on_the_extension(GLuint name) {
  if (glBindFramebuffer)
    glBindFramebuffer(GL_FRAMEBUFFER, name);
  else
    glBindFramebufferEXT(GL_FRAMEBUFFER, name);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:5: warning: glBindFramebufferEXT is not in gl-2.1-compat
}
