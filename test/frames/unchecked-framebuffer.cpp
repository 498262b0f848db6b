// RUN: %check opengl-unchecked-framebuffer %s %t -- %glad -DNDEBUG
#include <assert.h>
#include <glad/gl.h>

void finish();
void inspect(GLuint);
static GLuint bound() {
  GLuint name;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  return name;
}
#define ATTACH glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0)

GLuint never(GLuint texture) {
  const GLuint name = bound();
  ATTACH;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing reads the status of this framebuffer
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  return name;
}
void dropped(GLuint texture) {
  bound();
  ATTACH;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing reads the status
  glCheckFramebufferStatus(GL_FRAMEBUFFER);
}
GLenum ofTheWindow(GLuint texture) {
  bound();
  ATTACH;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing reads the status
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  return glCheckFramebufferStatus(GL_FRAMEBUFFER);
}
GLenum tooEarly(GLuint texture) {
  bound();
  const GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER);
  ATTACH;
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing reads the status
  glClear(GL_COLOR_BUFFER_BIT);
  return status;
}

class Named {
  GLuint name;

public:
  explicit Named(GLuint texture) {
    glCreateFramebuffers(1, &name);
    glNamedFramebufferTexture(name, GL_COLOR_ATTACHMENT0, texture, 0);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: {{.*}} test the result of glCheckNamedFramebufferStatus
  }
};

class CheckedLater {
  GLuint name;

public:
  explicit CheckedLater(GLuint texture) {
    glCreateFramebuffers(1, &name);
    glNamedFramebufferTexture(name, GL_COLOR_ATTACHMENT0, texture, 0);
  }
  GLenum status() const { return glCheckNamedFramebufferStatus(name, GL_FRAMEBUFFER); }
};
GLenum checked(GLuint texture) {
  bound();
  ATTACH;
  return glCheckFramebufferStatus(GL_FRAMEBUFFER);
}
void asserted(GLuint texture) {
  bound();
  ATTACH;
  assert(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}
void handedOver(GLuint texture) {
  bound();
  ATTACH;
  finish();
  const GLuint second = bound();
  ATTACH;
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  inspect(second);
}
void leftToCaller(GLuint texture) {
  bound();
  ATTACH;
}
void notOurs(GLuint name, GLuint texture) {
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  ATTACH;
  glClear(GL_COLOR_BUFFER_BIT);
}

static GLuint chain;
bool attachesAgainLater(GLuint texture) {
  chain = bound();
  ATTACH;
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
    return false;
  finish();
  glBindFramebuffer(GL_FRAMEBUFFER, chain);
  ATTACH;
  glClear(GL_COLOR_BUFFER_BIT);
  return true;
}

static void withOptionalDepth(GLuint colour, GLuint depth, bool hasDepth) {
  GLuint name;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, colour, 0);
  if (hasDepth)
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: nothing reads the status
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}
void reportedOnce(GLuint colour, GLuint depth) {
  withOptionalDepth(colour, depth, true);
  withOptionalDepth(colour, depth, false);
}

bool statusAsBoolean(GLuint Image) {
  GLuint Target;
  glCreateFramebuffers(1, &Target);
  glNamedFramebufferTexture(Target, GL_COLOR_ATTACHMENT0, Image, 0);
  return !glCheckNamedFramebufferStatus(Target, GL_FRAMEBUFFER);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: an incomplete framebuffer's status is not 0 either
}

class PingPong {
public:
  void again() {
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, pong, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
  }
  void make() {
    glGenFramebuffers(1, &target);
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, ping, 0);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: nothing reads the status
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
  }

private:
  GLuint target, ping, pong;
};
