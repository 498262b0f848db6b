// The usual helpers that compile and link, for C and C++.

static inline GLuint compile(GLenum type, const char *text) {
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 1, &text, 0);
  glCompileShader(shader);
  return shader;
}

static inline GLuint build(const char *vertex, const char *fragment) {
  GLuint program = glCreateProgram();
  glAttachShader(program, compile(GL_VERTEX_SHADER, vertex));
  glAttachShader(program, compile(GL_FRAGMENT_SHADER, fragment));
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  return linked ? program : 0;
}

#define PLAIN_VERTEX "#version 330\nvoid main() { gl_Position = vec4(0); }"
#define PLAIN_FRAGMENT "#version 330\nout vec4 c; void main() { c = vec4(0); }"
