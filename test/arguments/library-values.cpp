// Constants are followed through the containers and smart pointers of the C++ library.
// RUN: %check opengl-invalid-enum,opengl-invalid-value,opengl-buffer-size %s %t -- %glad
#include <glad/gl.h>
#include <cmath>
#include <memory>
#include <tuple>
#include <vector>

struct Culling {
  explicit Culling(GLenum side) : side(side) {}
  GLenum side;
};

void owned(std::unique_ptr<Culling> &kept) {
  auto right = std::make_unique<Culling>(GL_BACK);
  auto wrong = std::make_shared<Culling>(GL_CW);
  glCullFace(right->side);
  glCullFace(wrong->side);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_CW is not
  kept = std::make_unique<Culling>(GL_CCW);
  glCullFace(kept->side);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_CCW is not
  kept.reset(new Culling(GL_FRONT));
  glCullFace(kept->side);
}

class Switches {
  std::vector<std::pair<GLenum, int>> all;

public:
  void add(GLenum capability) { all.emplace_back(capability, 1); }
  auto begin() const { return all.begin(); }
  auto end() const { return all.end(); }
};

void appended(int extra) {
  Switches switches;
  switches.add(GL_BLEND);
  switches.add(GL_DEPTH);
  for (const auto &each : switches)
    glEnable(each.first);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_DEPTH is not
  std::vector<GLenum> outputs;
  outputs.push_back(GL_DEPTH_ATTACHMENT);
  outputs.clear();
  outputs.push_back(GL_COLOR_ATTACHMENT0);
  for (int more = 0; more < extra; ++more)
    outputs.push_back(GL_NONE);
  glDrawBuffers(3, outputs.data());
}

static std::tuple<GLenum, GLenum> factors() { return {GL_ONE, GL_FUNC_ADD}; }

void grouped() {
  const auto [source, target] = factors();
  glBlendFunc(source, target);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_FUNC_ADD is not
  const std::pair<GLenum, GLenum> both = std::make_pair(GL_FRONT_AND_BACK, GL_LINES);
  glPolygonMode(both.first, both.second);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_LINES is not
}

void computed(GLuint texture, int w, int h) {
  glTextureStorage2D(texture, 1 + std::floor(std::log2(64)), GL_R8, 64, 64);
  glTextureStorage2D(texture, 2 + std::floor(std::log2(64)), GL_R8, 64, 64);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: a texture whose longest side is 64 has at most 7 levels
  auto pixels = std::make_unique<GLubyte[]>(w * h);
  glReadPixels(0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels.get());
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glReadPixels transfers 4 bytes for every 1
}

struct Upload {
  Upload(const void *data, size_t bytes) {
    glBufferData(GL_ARRAY_BUFFER, bytes, data, GL_STATIC_DRAW);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: sizeof measures the container object
  }
};

struct Hint {
  Hint(GLenum target, GLenum mode) : target(target), mode(mode) {}
  GLenum target, mode;
};

void forwarded(const std::vector<float> &data, const GLubyte *rgb, int w, int h) {
  auto upload = std::make_unique<Upload>(data.data(), sizeof data);
  std::vector<Hint> hints;
  hints.emplace_back(GL_FOG_HINT, GL_NICEST);
  hints.emplace_back(GL_FOG_HINT, GL_LINEAR);
  for (const Hint &each : hints)
    glHint(each.target, each.mode);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_LINEAR is not
  const std::vector<GLubyte> copy(rgb, rgb + w * h * 3);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, copy.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glTexSubImage2D transfers 4 bytes for every 3
}
