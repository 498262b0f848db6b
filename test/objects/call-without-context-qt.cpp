// RUN: %check opengl-call-without-context,opengl-loader-init %s %t -- %qt
#include <QOpenGLBuffer>
#include <QOpenGLFunctions>
#include <QOpenGLWidget>
#include <QThread>

struct Early : QOpenGLWidget, QOpenGLFunctions {
  Early() {
    setMinimumSize(64, 64);
    vertices.create();
    // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: QOpenGLBuffer::create is called in a widget's constructor
  }
  ~Early() override { glDeleteTextures(1, &texture); }
  // CHECK-MESSAGES: :[[@LINE-1]]:23: warning: glDeleteTextures is called in a widget's destructor, where its context need not be current, so the call does nothing or crashes; call makeCurrent first
  void initializeGL() override {
    glGenTextures(1, &texture);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glGenTextures is called before the loader
    initializeOpenGLFunctions();
  }
  QOpenGLBuffer vertices;
  GLuint texture = 0;
};

struct Loads : QOpenGLWidget, QOpenGLFunctions {
  Loads() { initializeOpenGLFunctions(); }
  // CHECK-MESSAGES: :[[@LINE-1]]:13: warning: initializeOpenGLFunctions runs while no context is current
};

struct Right : QOpenGLWidget, QOpenGLFunctions {
  Right() { vertices.setUsagePattern(QOpenGLBuffer::DynamicDraw); }
  ~Right() override {
    makeCurrent();
    glDeleteTextures(1, &texture);
    doneCurrent();
  }
  void initializeGL() override {
    initializeOpenGLFunctions();
    glGenTextures(1, &texture);
  }
  void paintGL() override { glClear(GL_COLOR_BUFFER_BIT); }
  QOpenGLBuffer vertices;
  GLuint texture = 0;
};

struct BareWorker : QThread {
  void run() override { glFinish(); }
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glFinish is called on a thread that has no current context
};

struct SharingWorker : QThread {
  QOpenGLContext *Shared;
  QSurface *Surface;
  void run() override {
    Shared->makeCurrent(Surface);
    glFinish();
  }
};
