// DEFINE: %{check} = %check opengl-unavailable-api %s %t
// RUN: %{check} --target gl-3.3-core --suffix CORE -- %glad
// RUN: %{check} --target 'gl-2.1-compat;gles-2.0' --suffix OLD -- %glad
// RUN: %{check} --target 'gl-4.6-compat;webgl-2.0' --suffix WEB -- %glad
// With no target, nothing is known to be missing.
// RUN: %{check} -- %glad
#include <glad/gl.h>

void one_feature(GLuint *name) {
  glCreateBuffers(1, name);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:3: warning: glCreateBuffers is not in gl-3.3-core, so the call can crash or do nothing there; test for OpenGL 4.5 or GL_ARB_direct_state_access [
  // CHECK-MESSAGES-OLD: :[[@LINE-2]]:3: warning: glCreateBuffers is not in gl-2.1-compat or gles-2.0, {{.*}}; test for OpenGL 4.5 or GL_ARB_direct_state_access on gl-2.1-compat, and keep it to desktop OpenGL on gles-2.0
  // CHECK-MESSAGES-WEB: :[[@LINE-3]]:3: warning: glCreateBuffers is not in webgl-2.0
  glNamedBufferData(*name, 0, 0, GL_STATIC_DRAW);
  // CHECK-NOTES-CORE: :[[@LINE-1]]:3: note: glNamedBufferData is missing too
}

void removed(void) {
  glBegin(GL_QUADS);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:3: warning: glBegin is not in gl-3.3-core, {{.*}}; replace it or ask for a compatibility profile
  // CHECK-MESSAGES-OLD: :[[@LINE-2]]:3: warning: glBegin is not in gles-2.0,
  // CHECK-MESSAGES-WEB: :[[@LINE-3]]:3: warning: glBegin is not in webgl-2.0,
  glEnd();
  // CHECK-NOTES-CORE: :[[@LINE-1]]:3: note: glEnd is missing too
}

void only_for_other_parameters(void) {
  glBindTexture(GL_TEXTURE_2D, 0);
  glEnable(GL_TEXTURE_2D);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:12: warning: GL_TEXTURE_2D is not in gl-3.3-core, so the call can fail there
  // CHECK-MESSAGES-OLD: :[[@LINE-2]]:12: warning: GL_TEXTURE_2D is not in gles-2.0,
  // CHECK-MESSAGES-WEB: :[[@LINE-3]]:12: warning: GL_TEXTURE_2D is not in webgl-2.0,
}

void other_entry_point(GLuint *name) {
  glGenVertexArrays(1, name);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:3: warning: glGenVertexArrays is not in gl-2.1-compat or gles-2.0, {{.*}} and test for OpenGL ES 3.0 or use glGenVertexArraysOES after a test for GL_OES_vertex_array_object on gles-2.0
  glBindBufferARB(GL_ARRAY_BUFFER_ARB, 0);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:3: warning: glBindBufferARB is not in gl-3.3-core, {{.*}}; use glBindBuffer [
  // CHECK-MESSAGES-OLD: :[[@LINE-2]]:3: warning: glBindBufferARB is not in gles-2.0,
  // CHECK-MESSAGES-WEB: :[[@LINE-3]]:3: warning: glBindBufferARB is not in webgl-2.0,
}

void extension_only(void) {
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 4);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:34: warning: GL_TEXTURE_MAX_ANISOTROPY_EXT is not in gl-3.3-core, {{.*}} OpenGL 4.6, GL_ARB_texture_filter_anisotropic or GL_EXT_
  // CHECK-MESSAGES-OLD: :[[@LINE-2]]:34: warning: GL_TEXTURE_MAX_ANISOTROPY_EXT is not
  // CHECK-MESSAGES-WEB: :[[@LINE-3]]:34: warning: GL_TEXTURE_MAX_ANISOTROPY_EXT is not in webgl-2.0,
}

void same_value_under_another_name(void) {
  if (GLAD_GL_EXT_texture_filter_anisotropic)
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 4);
}

void es_has_it_and_the_web_does_not(void) {
  glUnmapBuffer(GL_ARRAY_BUFFER);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:3: warning: glUnmapBuffer is not in gles-2.0,
  // CHECK-MESSAGES-WEB: :[[@LINE-2]]:3: warning: glUnmapBuffer is not in webgl-2.0, {{.*}}; do without it
}

void chosen_elsewhere(GLenum target) {
  if (target == GL_TEXTURE_CUBE_MAP_ARRAY)
    glBindTexture(target, 0);
}

#if !defined(__EMSCRIPTEN__) && !defined(USE_GLES2)
#define HAS_WIREFRAME
#endif

void desktop_builds_only(void) {
#ifdef HAS_WIREFRAME
  glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
#endif
#ifdef __ANDROID__
#else
  glDrawBuffer(GL_BACK);
#endif
#ifdef GL_POINT_SIZE
  glPointSize(2);
#endif
}

void wide_indices(void) {
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, 0);
  // CHECK-MESSAGES-OLD: :[[@LINE-1]]:35: warning: GL_UNSIGNED_INT is not in gles-2.0, {{.*}}; test for OpenGL ES 3.0 or GL_OES_element_index_uint
}
