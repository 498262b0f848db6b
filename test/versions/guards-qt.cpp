// RUN: %check opengl-unavailable-api,opengl-version-check %s %t --target 'gl-3.3-core;gles-2.0' -- %qt
#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>

void extensions(QOpenGLContext *context, QOpenGLExtraFunctions *f) {
  if (context->hasExtension("GL_KHR_debug"))
    f->glPopDebugGroup();
  if (context->hasExtension(QByteArrayLiteral("GL_ARB_compute_shader")))
    f->glDispatchCompute(1, 1, 1);
}

void versions(QOpenGLContext *context, QOpenGLExtraFunctions *f) {
  if (!context->isOpenGLES())
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
  if (context->format().majorVersion() >= 3)
    f->glReadBuffer(GL_BACK);
  if (context->format().version() >= qMakePair(4, 3))
    f->glDispatchCompute(1, 1, 1);
  if (context->format().version() >= qMakePair(4, 2))
    f->glPopDebugGroup();
    // CHECK-MESSAGES: :[[@LINE-1]]:8: warning: glPopDebugGroup is not in gl-3.3-core,
}

bool misordered(const QSurfaceFormat &format) {
  return format.majorVersion() >= 3 && format.minorVersion() >= 2;
  // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: this test takes 4.0
}
