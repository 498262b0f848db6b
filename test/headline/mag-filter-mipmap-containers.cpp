// RUN: %check opengl-mag-filter-mipmap %s %t -- %glad
#include <glad/gl.h>
#include <array>
#include <map>
#include <optional>
#include <string>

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

void byName(const std::string &name, std::optional<GLint> wanted) {
  static const std::map<std::string, GLint> modes{{"plain", GL_LINEAR},
                                                  {"best", GL_LINEAR_MIPMAP_LINEAR}};
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, modes.at("plain"));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, modes.find(name)->second);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_LINEAR_MIPMAP_LINEAR is not
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, wanted.value_or(GL_NEAREST_MIPMAP_LINEAR));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_NEAREST_MIPMAP_LINEAR is not
}

static const GLint qualities[] = {GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST};
GLint chosenQuality;
void chooseQuality(int level) { chosenQuality = qualities[level]; }
void applyQuality() {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, chosenQuality);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_LINEAR_MIPMAP_NEAREST is not
}
