// RUN: %check opengl-invalid-projection %s %t
#include <GL/glu.h>
#include <glm/mat4x4.hpp>
#include <glm/ext/matrix_clip_space.hpp>

static void lens(double closest) {
  gluPerspective(45, 1.5, closest, 100);
  // CHECK-MESSAGES: :[[@LINE-1]]:27: warning: the near plane of a perspective projection is 0, so depth testing and clipping go wrong; make it a distance above 0
}

void planes(double depth) {
  lens(0.1);
  lens(0);
  glFrustum(-1, 1, -1, 1, 1, -10);
  // CHECK-MESSAGES: :[[@LINE-1]]:30: warning: the far plane of a perspective projection is negative, so the call fails with GL_INVALID_VALUE
  glFrustum(-1, 1, -1, 1, depth, depth);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: the near and far planes of glFrustum are equal
  glOrtho(0, 640, 0, 480, 0, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:30: warning: the near and far planes of glOrtho are equal
}

class Camera {
public:
  glm::mat4 projection() const { return glm::perspectiveFov(1.0f, 4.0f, 3.0f, closest, 10.0f); }
  // CHECK-MESSAGES: :[[@LINE-1]]:79: warning: the near plane of a perspective projection is 0
  void resize(int w, int h) { aspect = w / h; }
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: this aspect ratio is a division of integers
  // CHECK-SUGGESTED: aspect = static_cast<float>(w) / h;
  glm::mat4 other() const { return glm::perspective(1.0f, aspect, settable, 10.0f); }
  void setNear(float distance) { settable = distance; }

private:
  float closest = 0, settable = 0, aspect = 1;
};

void ratios(int width, int height) {
  gluPerspective(45, 640 / 480, 1, 10);
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: this aspect ratio is a division of integers
  const double ratio = width / height;
  // CHECK-MESSAGES: :[[@LINE-1]]:30: warning: this aspect ratio is a division of integers
  glFrustum(-ratio * 2, ratio * 2, -2, 2, 1, 10);
}

glm::mat4 correct(int width, int height, bool set) {
  gluPerspective(45, 800 / 400, 1, 10);
  gluPerspective(45, (double)width / height, 10, 1);
  glOrtho(-width / 2, width / 2, -height / 2, height / 2, -1, 0);
  gluPerspective(45, 1, set ? 0.1 : 0, 10);
  return glm::ortho(0.0f, 1.0f, 0.0f, 1.0f, 0.0f, 1.0f);
}

static void frustumFor(double aspect) { glFrustum(-aspect, aspect, -1, 1, 1, 10); }
void fixedWindow() {
  frustumFor(800 / 600);
  // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: this aspect ratio is a division of integers
}

class Lens {
  double closest, farthest;

public:
  Lens() : closest(0), farthest(50) {}
  void apply() const { gluPerspective(45, 1, closest, farthest); }
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the near plane of a perspective projection is 0
};
