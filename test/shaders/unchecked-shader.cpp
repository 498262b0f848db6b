// RUN: %check opengl-unchecked-shader,opengl-invalid-enum %s %t
#include <GL/glew.h>
#include <cassert>
#include <cstdlib>
#include <cstring>

static GLuint start(GLuint shader) {
  GLuint program = glCreateProgram();
  glAttachShader(program, shader);
  return program;
}

static bool isLinked(GLuint program) {
  GLint status = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  return status;
}

GLuint onlyCompiles(GLuint shader) {
  GLint status = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &status);
  GLuint program = start(shader);
  glLinkProgram(program);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing reads this program's link status, so if it fails to link it is used anyway and draws nothing; test GL_LINK_STATUS and print glGetProgramInfoLog
  return status ? program : 0;
}

GLuint separable(const char *text) { return glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &text); }
// CHECK-MESSAGES: :[[@LINE-1]]:45: warning: nothing reads

void wrongProgramOrTooEarly(GLuint shader) {
  GLuint first = start(shader), second = start(shader);
  glLinkProgram(first);
  if (!isLinked(second))
    abort();
  glLinkProgram(second);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing reads
  if (!isLinked(first))
    abort();
}

void ignored(GLuint shader) {
  GLuint program = start(shader);
  glLinkProgram(program);
  GLint status;
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the link status is fetched but never read
  (void)status;
}

void asserted(GLuint shader) {
  GLuint program = start(shader);
  glLinkProgram(program);
  GLint status;
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the link status is read only inside an assert
  assert(status == GL_TRUE);
}

bool wrongQueries() {
  GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  GLuint program = start(shader);
  glLinkProgram(program);
  GLint status;
  glGetShaderiv(program, GL_LINK_STATUS, &status);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this does not ask the linked program for its link status
  return status;
}

bool ofTheShader() {
  GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  glLinkProgram(start(shader));
  GLint status;
  glGetProgramiv(shader, GL_LINK_STATUS, &status);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: this does not ask
  return status;
}

void checkElsewhere(GLuint program);

void checkedOutOfView(GLuint shader) {
  GLuint program = start(shader);
  glLinkProgram(program);
  checkElsewhere(program);
}

void assertedAndHandled(GLuint shader) {
  GLuint program = start(shader);
  glLinkProgram(program);
  GLint status;
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  if (!status)
    assert(false);
}

void thinWrapper(GLuint program) { glLinkProgram(program); }

class Deferred {
  GLuint program = 0;

public:
  void begin(GLuint shader) {
    program = start(shader);
    glLinkProgram(program);
  }
  bool finish() const { return isLinked(program); }
};

bool inLoops(GLuint shader, int count) {
  GLuint programs[16];
  for (int i = 0; i < count; ++i) {
    programs[i] = start(shader);
    glLinkProgram(programs[i]);
  }
  for (int i = 0; i < count; ++i)
    if (!isLinked(programs[i]))
      return false;
  return true;
}

GLuint linkOnRequest(GLuint shader, bool verify) {
  GLuint program = start(shader);
  glLinkProgram(program);
  if (verify) {
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
      return 0;
  }
  return program;
}
GLuint trusting(GLuint shader) { return linkOnRequest(shader, false); }

static bool hasWorked(GLuint Object, const char *Kind) {
  GLint Status = 0;
  if (std::strcmp(Kind, "program") == 0)
    glGetProgramiv(Object, GL_LINK_STATUS, &Status);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the link status is fetched but never read
  return Status;
}
void dropsTheAnswer(GLuint Shader) {
  const GLuint Dropped = glCreateProgram(), Tested = glCreateProgram();
  glAttachShader(Dropped, Shader);
  glLinkProgram(Dropped);
  hasWorked(Dropped, "program");
  glAttachShader(Tested, Shader);
  glLinkProgram(Tested);
  if (!hasWorked(Tested, "program"))
    std::abort();
}

void showsTheLog(GLuint shader, char *log) {
  const GLuint program = glCreateProgram();
  glAttachShader(program, shader);
  glLinkProgram(program);
  GLint status;
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  glGetProgramInfoLog(program, 512, nullptr, log);
}

void testsTheWrongStatus(GLuint shader, char *log) {
  GLint compiled, linked;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  const GLuint program = glCreateProgram();
  glAttachShader(program, shader);
  glLinkProgram(program);
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the link status is fetched but never read
  if (!compiled)
    glGetProgramInfoLog(program, 512, nullptr, log);
}
