// States what Mesa is to make of a program.

static int disagreements;

static void expectLink(int expected, GLuint program, int line) {
  if (expected != (program != 0)) {
    printf("line %d: Mesa %s the program\n", line, program ? "links" : "rejects");
    ++disagreements;
  }
}

static GLuint linkedOrZero(GLuint program) {
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  return linked ? program : 0;
}

#define ACCEPTED(program) expectLink(1, program, __LINE__)
#define REJECTED(program) expectLink(0, program, __LINE__)
#define MESA_LETS_PASS(rule, program) (void)(program)
