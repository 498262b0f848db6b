// RUN: %check opengl-qt-framebuffer-zero,opengl-window-size-viewport,opengl-unflipped-window-y,opengl-query-in-render-loop \
// RUN:   %s %t -- %qt
#include <QMouseEvent>
#include <QOpenGLFunctions>
#include <QOpenGLFunctions_3_3_Core>
#include <QOpenGLWidget>

void drawScene();

class Versioned : public QOpenGLWidget, QOpenGLFunctions_3_3_Core {
  void initializeGL() override {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    drawScene();
  }
  void resizeGL(int, int) override { glViewport(0, 0, width(), height()); }
  void paintGL() override {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: a QOpenGLWidget shows a framebuffer of its own
    // CHECK-SUGGESTED: void paintGL() override {
    // CHECK-SUGGESTED-NEXT: glBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
    glViewport(0, 0, width(), height());
    // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: the viewport has the window's size in points
    // CHECK-SUGGESTED: glViewport(0, 0, qRound(width() * devicePixelRatioF()), qRound(height() * devicePixelRatioF()));
    drawScene();
    glViewport(0, 0, width() * devicePixelRatio(), height() * devicePixelRatio());
    glIsEnabled(GL_BLEND);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: glIsEnabled runs on every frame
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
  }
};

// Qt turns 0 into the widget's framebuffer, but only while it paints.
class Portable : public QOpenGLWidget, QOpenGLFunctions {
  void paintGL() override {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glScissor(0, last.y(), 1, 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: the mouse's y counts from the top
    glClear(GL_COLOR_BUFFER_BIT);
  }
  void mousePressEvent(QMouseEvent *event) override {
    last = event->pos();
    makeCurrent();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: a QOpenGLWidget shows
    glReadPixels(0, height() - 1 - event->y(), 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  }
  QPoint last;
  char pixel[4];
};

struct NoWidget : QOpenGLFunctions_3_3_Core {
  void render() {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glClear(GL_COLOR_BUFFER_BIT);
  }
};
