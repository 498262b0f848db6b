// RUN: %check opengl-memory-barrier %s %t
#include <GL/glew.h>

void finish_pass(void);

static void simulate(GLuint program, GLuint buffer) {
  glUseProgram(program);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
  glDispatchCompute(8, 1, 1);
}

void wrong_bit(GLuint move, GLuint paint, GLuint sparks, float *out) {
  simulate(move, sparks);
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
  glUseProgram(paint);
  glBindVertexBuffer(0, sparks, 0, 16);
  glDrawArrays(GL_POINTS, 0, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: what a shader wrote is read as vertices {{.*}} GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT
  glGetNamedBufferSubData(sparks, 0, 16, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: {{.*}} GL_BUFFER_UPDATE_BARRIER_BIT
}

void image(GLuint trace, GLuint show, GLuint picture) {
  glUseProgram(trace);
  glBindImageTexture(0, picture, 0, GL_FALSE, 0, GL_WRITE_ONLY, GL_RGBA8);
  glDispatchCompute(8, 8, 1);
  glMemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
  glUseProgram(show);
  glBindTextureUnit(0, picture);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: {{.*}} GL_TEXTURE_FETCH_BARRIER_BIT
}

static const char *const scale = "#version 430\n"
    "layout(local_size_x = 1) in;"
    "layout(binding = 0) buffer Out { float sums[]; };"
    "layout(binding = 1) buffer In { float terms[]; } given;"
    "void main() { sums[gl_GlobalInvocationID.x] += given.terms[0]; }";

void from_the_glsl(GLuint sums, GLuint terms, float *out) {
  GLuint program = glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &scale);
  glUseProgram(program);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, sums);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, terms);
  glDispatchCompute(8, 1, 1);
  glGetNamedBufferSubData(terms, 0, 4, out);
  glDispatchCompute(8, 1, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: {{.*}} GL_SHADER_STORAGE_BARRIER_BIT
}

void correct(GLuint move, GLuint paint, GLuint sparks, GLuint other, float *out) {
  simulate(move, sparks);
  glGetNamedBufferSubData(other, 0, 16, out);
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
  glMemoryBarrier(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT);
  glUseProgram(paint);
  glBindVertexBuffer(0, sparks, 0, 16);
  glDrawArrays(GL_POINTS, 0, 8);
  finish_pass();
  glGetNamedBufferSubData(sparks, 0, 16, out);
}
