// RUN: %check opengl-proc-address %s %t
#include <GL/glx.h>

extern int gl_version_major;
PFNGLBINDBUFFERARBPROC bind_buffer;
PFNGLGENQUERIESARBPROC gen_queries;

int has_buffers(void) {
  if (gl_version_major < 2)
    return 0;
  bind_buffer = (PFNGLBINDBUFFERARBPROC)glXGetProcAddress((const GLubyte *)"glBindBufferARB");
  return bind_buffer != 0;
}

int has_queries(void) {
  gen_queries = (PFNGLGENQUERIESARBPROC)glXGetProcAddress((const GLubyte *)"glGenQueriesARB");
  return gen_queries != 0;
  // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: the loader can return a pointer for glGenQueriesARB
}
