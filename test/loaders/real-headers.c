// One mistake through each loader that is a header of functions, pointers or macros.

// DEFINE: %{run} = %check opengl-mag-filter-mipmap %s %t --
// RUN: %{run} -DGL_GLEXT_PROTOTYPES -include GL/gl.h
// RUN: %{run} -DGL_GLEXT_PROTOTYPES -include GL/glcorearb.h
// RUN: %{run} -include GL/glew.h
// RUN: %{run} -include glad/gl.h %glad
// RUN: %{run} -include glad/gl.h %glad_debug
// RUN: %{run} -include epoxy/gl.h
// RUN: %{run} -include GLES3/gl3.h
// RUN: %{run} -include GL/glew.h -xc++

void texture(void) {
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not a magnification filter
  // CHECK-FIXES: glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-FIXES-NEXT: glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

void sampler(GLuint name) {
  (*glSamplerParameteri)(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:55: warning: GL_NEAREST_MIPMAP_LINEAR is not
  // CHECK-FIXES: (*glSamplerParameteri)(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void log_error(const char *call, GLenum error);
#define GL_CALL(call)                                                                              \
  do {                                                                                             \
    call;                                                                                          \
    log_error(#call, glGetError());                                                                \
  } while (0)
#define GL(name, ...) (gl##name(__VA_ARGS__), log_error(#name, glGetError()))

void checked(GLuint name) {
  GL_CALL(glSamplerParameteri(name, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_NEAREST));
  // CHECK-MESSAGES: :[[@LINE-1]]:60: warning: GL_LINEAR_MIPMAP_NEAREST is not
  // CHECK-FIXES: GL_CALL(glSamplerParameteri(name, GL_TEXTURE_MAG_FILTER, GL_LINEAR));
  GL(SamplerParameteri, name, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_NEAREST);
  // CHECK-MESSAGES: :[[@LINE-1]]:54: warning: GL_LINEAR_MIPMAP_NEAREST is not
  // CHECK-FIXES: GL(SamplerParameteri, name, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}
