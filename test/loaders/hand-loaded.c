// RUN: %check opengl-mag-filter-mipmap %s %t
#include <GL/glcorearb.h>

void *load(const char *name);

// As glad 1 declares them.
extern PFNGLTEXPARAMETERIPROC glad_glTexParameteri;
#define glTexParameteri glad_glTexParameteri

// As gl3w does.
extern union {
  void (*ptr[1])(void);
  struct {
    PFNGLSAMPLERPARAMETERIPROC SamplerParameteri;
  } gl;
} gl3wProcs;
#define glSamplerParameteri gl3wProcs.gl.SamplerParameteri

void generated_loaders(void) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

extern void (*qglTexParameterf)(GLenum, GLenum, GLfloat);
extern void (*glTextureParameteri_)(GLuint, GLenum, GLint);
extern PFNGLTEXPARAMETERIPROC set_parameter;
struct Table {
  void (*fTexParameteri)(GLenum, GLenum, GLint);
};

void known_by_name_or_type(const struct Table *table) {
  qglTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: qglTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  glTextureParameteri_(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:50: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: glTextureParameteri_(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  set_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:55: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: set_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  table->fTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:63: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: table->fTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

typedef void (*Setter)(unsigned, unsigned, int);
static Setter setter;
void load_all(void) { setter = (Setter)load("glSamplerParameteri"); }

void known_by_what_was_loaded(void *address) {
  setter(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: setter(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  Setter local = (Setter)load("glTextureParameteri");
  local(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:35: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: local(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  ((PFNGLTEXPARAMETERIPROC)address)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:75: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: ((PFNGLTEXPARAMETERIPROC)address)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

extern Setter unrelated;
void not_known(void) { unrelated(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR); }
