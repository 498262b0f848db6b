// RUN: %check opengl-separable-program %s %t
#include <GL/glew.h>

static GLuint stage(GLenum type, GLboolean separable) {
  GLuint program = glCreateProgram();
  glAttachShader(program, glCreateShader(type));
  glProgramParameteri(program, GL_PROGRAM_SEPARABLE, separable);
  glLinkProgram(program);
  return program;
}

static GLuint vertex, fragment;

void setUp(const char *text) {
  vertex = glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &text);
  fragment = stage(GL_FRAGMENT_SHADER, GL_TRUE);
}

void wrong(GLuint pipeline, GLuint shader) {
  glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, stage(GL_VERTEX_SHADER, GL_FALSE));
  // CHECK-MESSAGES: :[[@LINE-1]]:54: warning: this program was not linked as separable, so the call fails with GL_INVALID_OPERATION and the pipeline draws nothing; set GL_PROGRAM_SEPARABLE before glLinkProgram
  GLuint late = glCreateProgram();
  glAttachShader(late, shader);
  glLinkProgram(late);
  glProgramParameteri(late, GL_PROGRAM_SEPARABLE, GL_TRUE);
  glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, late);
  // CHECK-MESSAGES: :[[@LINE-1]]:54: warning: this program was not linked as separable
  glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, vertex);
  // CHECK-MESSAGES: :[[@LINE-1]]:32: warning: the program has a vertex shader and none for these bits, {{.*}} use GL_VERTEX_SHADER_BIT
  glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, fragment);
  // CHECK-MESSAGES: :[[@LINE-1]]:32: warning: the program has a fragment shader
}

void prepare(GLuint program);

void right(GLuint pipeline, GLuint given, int isVertex) {
  glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, vertex);
  glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT | GL_GEOMETRY_SHADER_BIT, fragment);
  glUseProgramStages(pipeline, isVertex ? GL_VERTEX_SHADER_BIT : GL_FRAGMENT_SHADER_BIT,
                     isVertex ? vertex : fragment);
  glUseProgramStages(pipeline, GL_GEOMETRY_SHADER_BIT, 0);
  glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, given);
  GLuint prepared = glCreateProgram();
  prepare(prepared);
  glLinkProgram(prepared);
  glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, prepared);
}
