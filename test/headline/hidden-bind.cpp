// RUN: %check opengl-hidden-bind %s %t --target gl-3.3-core -- %glad
// RUN: %check opengl-hidden-bind %s %t --target gl-3.3-core --suffix ,ALL \
// RUN:   --option opengl-hidden-bind.Constructors=true -- %glad
#include <glad/gl.h>

#define TEN(x) x x x x x x x x x x
class WholeRenderer {
public:
  void setGamma(float gamma) {
    glUseProgram(post);
    glUniform1f(0, gamma);
  }
  void drawFrame() {
    TEN(TEN(glDrawArrays(GL_POINTS, 0, 1);))
  }

private:
  GLuint post;
};

struct Switches {
  void SetShader() {
    glUseProgram(program);
    glUniform1f(0, 1);
  }
  void show(bool isOn) {
    if (isOn) {
      glUseProgram(program);
      glUniform1f(0, 1);
    } else {
      glUseProgram(0);
    }
  }
  GLuint program;
};

struct Guard {
  explicit Guard(GLuint name) {
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &before);
    glBindBuffer(GL_ARRAY_BUFFER, name);
  }
  ~Guard() { glBindBuffer(GL_ARRAY_BUFFER, before); }
  GLint before;
};

class Texture {
public:
  Texture() {
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    // CHECK-MESSAGES-ALL: :[[@LINE-1]]:5: warning: 'Texture' binds a texture
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  }
  void setWrap(GLint mode) {
    glBindTexture(GL_TEXTURE_2D, name);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'setWrap' binds a texture only to work on it and leaves it bound, so the caller's next draw or edit goes to the wrong texture; save the binding and restore it
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode);
    // CHECK-SUGGESTED: void setWrap(GLint mode) {
    // CHECK-SUGGESTED-NEXT: {{^}}    GLint previousTexture = 0;
    // CHECK-SUGGESTED-NEXT: {{^}}    glGetIntegerv(GL_TEXTURE_BINDING_2D, &previousTexture);
    // CHECK-SUGGESTED-NEXT: {{^}}    glBindTexture(GL_TEXTURE_2D, name);
    // CHECK-SUGGESTED: GL_TEXTURE_WRAP_S, mode);
    // CHECK-SUGGESTED-NEXT: {{^}}    glBindTexture(GL_TEXTURE_2D, static_cast<GLuint>(previousTexture));
  }
  void read(void *pixels) const {
    bind();
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'read' binds a texture only to work on it and leaves 0 bound
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glBindTexture(GL_TEXTURE_2D, 0);
    // CHECK-SUGGESTED: pixels);
    // CHECK-SUGGESTED-NEXT: glBindTexture(GL_TEXTURE_2D, static_cast<GLuint>(previousTexture));
  }
  void clamp() { setWrap(GL_CLAMP_TO_EDGE); }
  void bind() const { glBindTexture(GL_TEXTURE_2D, name); }
  void useWith(GLint filter) {
    bind();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
  }
  void setBias(float bias) {
    glActiveTexture(GL_TEXTURE15);
    bind();
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, bias);
  }

private:
  GLuint name;
};

struct Layer {
  void resolve() {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, sampled);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'resolve' binds a framebuffer
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, flat);
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    // CHECK-SUGGESTED: glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &previousFramebuffer);
    // CHECK-SUGGESTED: glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &previousFramebuffer2);
    // CHECK-SUGGESTED: glBindFramebuffer(GL_DRAW_FRAMEBUFFER, static_cast<GLuint>(previousFramebuffer2));
  }
  GLuint sampled, flat;
};

struct Buffer {
  void *map() {
    glBindBuffer(GL_ARRAY_BUFFER, name);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: 'map' binds a buffer
    return glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
  }
  void guarded(const void *data) {
    const Guard guard(name);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 4, data);
  }
  void copied(const void *data) {
    glBindBuffer(GL_COPY_WRITE_BUFFER, name);
    glBufferSubData(GL_COPY_WRITE_BUFFER, 0, 4, data);
  }
  void cached(GLuint current, const void *data) {
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 4, data);
    glBindBuffer(GL_ARRAY_BUFFER, current);
  }
  void flush(const void *data) {
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 4, data);
    glDrawArrays(GL_POINTS, 0, 1);
  }
  GLuint name;
};

struct Material {
  void setUnit(GLint unit, bool alsoUse) {
    if (alsoUse)
      glUseProgram(program);
    glUniform1i(0, unit);
  }
  void upload() {
    glUseProgram(program);
    glUniform1i(0, 0);
  }
  GLuint program;
};
void frame(Material &material) {
  material.upload();
  glDrawArrays(GL_POINTS, 0, 1);
}

struct NamedAsCreators {
  void generate(int side) {
    glBindTexture(GL_TEXTURE_2D, texture);
    // CHECK-MESSAGES-ALL: :[[@LINE-1]]:5: warning: 'generate' binds a texture
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  }
  GLuint texture;
};
