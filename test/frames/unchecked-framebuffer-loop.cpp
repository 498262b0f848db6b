// RUN: %check opengl-unchecked-framebuffer %s %t -- %glad
#include <glad/gl.h>

class MadeOnFirstAttachment {
public:
  void attachAll(const GLenum *points, const GLuint *textures, int count);

private:
  GLuint name;
};
bool reportFailure();
void MadeOnFirstAttachment::attachAll(const GLenum *points, const GLuint *textures, int count) {
  for (int i = 0; i < count; ++i) {
    if (points[i] == GL_NONE)
      continue;
    if (name == 0) {
      glGenFramebuffers(1, &name);
      glBindFramebuffer(GL_FRAMEBUFFER, name);
    }
    glFramebufferTexture(GL_FRAMEBUFFER, points[i], textures[i], 0);
  }
  if (name != 0 && glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
    reportFailure();
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}
