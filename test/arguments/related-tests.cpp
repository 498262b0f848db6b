// Two tests of one thing that the analysis cannot relate make no path for a finding.
// RUN: %check opengl-invalid-enum,opengl-unbalanced-scope %s %t -- %glad
#include <cstring>
#include <glad/gl.h>
#include <optional>
#include <string>
#include <vector>

#define UPLOAD_2D_IF(is_volume, is_flat)                                                           \
  const GLenum target = (is_volume) ? GL_TEXTURE_3D : GL_TEXTURE_2D;                               \
  if (is_flat)                                                                                     \
  glTexSubImage2D(target, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, nullptr)

void strings(const std::string &kind) { UPLOAD_2D_IF(kind == "3d", kind != "3d"); }
void characters(const char *kind) { UPLOAD_2D_IF(!strcmp(kind, "3d"), strcmp(kind, "3d")); }
void masks(int flags) { UPLOAD_2D_IF(flags & 3, !(flags & 1) && !(flags & 2)); }
void sizes(const std::vector<int> &layers) { UPLOAD_2D_IF(!layers.empty(), layers.size() == 0); }
void optionals(std::optional<int> depth) { UPLOAD_2D_IF(depth, !depth.has_value()); }
void differences(int front, int back) { UPLOAD_2D_IF(front != back, front - back == 0); }

void other_bits(int flags) { UPLOAD_2D_IF(flags & 1, flags & 2); }
// CHECK-MESSAGES: :[[@LINE-1]]:30: warning: GL_TEXTURE_3D is not a target for a 2D image

void wrong_on_every_path(const std::vector<int> &layers) {
  if (!layers.empty() && layers.size() < 4)
    glEnable(GL_DEPTH);
  // CHECK-MESSAGES: :[[@LINE-1]]:14: warning: GL_DEPTH is not a capability
}

#define DRAW_BETWEEN(opens, closes)                                                                \
  if (opens)                                                                                       \
    glPushMatrix();                                                                                \
  glRectf(0, 0, 1, 1);                                                                             \
  if (closes)                                                                                      \
  glPopMatrix()

void reals(float angle) { DRAW_BETWEEN(angle, angle != 0); }
void bits(int flags) { DRAW_BETWEEN(flags & 1, (flags & 1) == 1 && flags != 0); }
void counts(size_t count) { DRAW_BETWEEN(count, count >= 1); }
