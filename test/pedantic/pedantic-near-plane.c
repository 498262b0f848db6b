// RUN: %check opengl-pedantic-near-plane %s %t
// RUN: %check opengl-pedantic-near-plane %s %t --option opengl-pedantic-near-plane.MaxRatio=10000000 --suffix HIGH
// RUN: not %tidy --checks=opengl-pedantic-near-plane --config='{CheckOptions: {opengl-pedantic-near-plane.MaxRatio: lots}}' %s -- 2>&1 | FileCheck %s --check-prefix BAD
// BAD: invalid value 'lots' for option 'opengl-pedantic-near-plane.MaxRatio': expected a whole number above 0
#include <GL/glu.h>

static const float closest = 0.001f;

void lenses(double unknown) {
  gluPerspective(45, 1, closest, 1000);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: the far plane is more than 100000 times as distant as the near one
  gluPerspective(45, 1, 0.01f, 1000);
  gluPerspective(45, 1, 1000, closest);
  gluPerspective(45, 1, closest, unknown);
  glOrtho(0, 1, 0, 1, closest, 1000);
}
