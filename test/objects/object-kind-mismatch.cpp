// RUN: %check opengl-object-kind-mismatch %s %t -- %glad
#include <glad/gl.h>
#include <cstdint>
#include <map>

struct Mesh {
  Mesh() {
    glGenVertexArrays(1, &layout);
    glGenBuffers(2, buffers);
  }
  ~Mesh() {
    glDeleteBuffers(1, &layout);
    // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: glDeleteBuffers is given the name of a vertex array, so that object leaks and an unrelated buffer may be deleted; use glDeleteVertexArrays
    // CHECK-SUGGESTED: glDeleteVertexArrays(1, &layout);
    glDeleteBuffers(2, buffers);
  }
  void draw() const { glBindVertexArray(buffers[0]); }
  // CHECK-MESSAGES: :[[@LINE-1]]:41: warning: glBindVertexArray is given the name of a buffer, so the call fails or takes an unrelated vertex array; pass the name of a vertex array
  std::uint32_t layout, buffers[2];
};

void shapes() {
  GLuint texture;
  glGenTextures(1, &texture);
  glDeleteProgram(texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: glDeleteProgram is given the name of a texture
  // CHECK-SUGGESTED: glDeleteTextures(1, &texture);
  const GLuint program = glCreateProgram();
  glDeleteBuffers(1, &program);
  // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: glDeleteBuffers is given the name of a program
  // CHECK-SUGGESTED: glDeleteProgram(program);
  const long shader = glCreateShader(GL_VERTEX_SHADER);
  glAttachShader(shader, program);
  // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: glAttachShader is given the name of a shader
  glIsProgram(shader);
}

static void drop(GLuint name, bool isProgram) {
  if (isProgram)
    glDeleteProgram(name);
  else
    glDeleteShader(name);
}

void reused() {
  GLuint name = glCreateProgram();
  drop(name, true);
  name = glCreateShader(GL_VERTEX_SHADER);
  drop(name, false);
}

struct Image {
  void create() {
    if (isTexture)
      glGenTextures(1, &name);
    else
      glGenRenderbuffers(1, &name);
  }
  void destroy() { isTexture ? glDeleteTextures(1, &name) : glDeleteRenderbuffers(1, &name); }
  bool isTexture;
  GLuint name;
};

bool isProgram(const char *stage);
static void check(GLuint name, const char *stage, GLint *status) {
  if (isProgram(stage))
    glGetProgramiv(name, GL_LINK_STATUS, status);
  else
    glGetShaderiv(name, GL_COMPILE_STATUS, status);
}

void dispatched(GLint *status) {
  check(glCreateShader(GL_VERTEX_SHADER), "vertex", status);
  check(glCreateProgram(), "program", status);
}

GLuint PublicArray, PublicPoints;
void makePublicNames() {
  glGenVertexArrays(1, &PublicArray);
  glGenBuffers(1, &PublicPoints);
}
void bindPublicNames() {
  glBindVertexArray(PublicArray);
  glBindVertexArray(PublicPoints);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glBindVertexArray is given the name of a buffer
}

class ProgramsByKey {
  std::map<int, GLuint> All;

public:
  void add(int Key) { All[Key] = glCreateProgram(); }
  void clear() {
    for (const auto &Entry : All)
      glDeleteShader(Entry.second);
      // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glDeleteShader is given the name of a program
  }
};
