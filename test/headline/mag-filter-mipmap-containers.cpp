// RUN: %check opengl-mag-filter-mipmap %s %t -- %glad
#include <glad/gl.h>
#include <array>
#include <map>

void fromMap(int quality) {
  static const std::map<int, GLint> modes = {{0, GL_NEAREST}, {1, GL_LINEAR_MIPMAP_LINEAR}};
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, modes.at(quality));
  // CHECK-MESSAGES: :[[@LINE-1]]:57: warning: GL_LINEAR_MIPMAP_LINEAR is not a magnification filter
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, modes.at(0));
}

void fromPairs() {
  const std::pair<GLenum, GLint> all[] = {{GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR},
                                          {GL_TEXTURE_MAG_FILTER, GL_NEAREST_MIPMAP_LINEAR}};
  for (const auto &[name, mode] : all)
    glTexParameteri(GL_TEXTURE_2D, name, mode);
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: GL_NEAREST_MIPMAP_LINEAR is not a magnification filter
}

void bySize(const std::array<int, 2> &levels) {
  const GLint mode = levels.size() > 2 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, mode);
}
