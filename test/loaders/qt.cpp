// RUN: %check opengl-mag-filter-mipmap %s %t -- %qt
#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>
#include <QOpenGLFunctions_3_3_Core>

class View : protected QOpenGLFunctions {
  void smooth() {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    // CHECK-MESSAGES: :[[@LINE-1]]:59: warning: GL_LINEAR_MIPMAP_LINEAR is not
    // CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  }
};

void smooth(QOpenGLContext *context, QOpenGLFunctions_3_3_Core &f) {
  context->extraFunctions()->glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:76: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: context->extraFunctions()->glSamplerParameteri(1, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  f.glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:59: warning: GL_LINEAR_MIPMAP_LINEAR is not
  // CHECK-FIXES: f.glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}
