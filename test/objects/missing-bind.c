// RUN: %check opengl-missing-bind %s %t --target gl-3.3-core -- %glad
#include <glad/gl.h>

GLuint icons[4];
void read_icon(int);
void bound_after_a_call(int i) {
  glGenTextures(1, &icons[i]);
  read_icon(i);
  glBindTexture(GL_TEXTURE_2D, icons[i]);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

void unbound(GLuint texture, GLint tint, const void *data) {
  glUniform1i(tint, 1);
  glUseProgram(0);
  glUniform1i(tint, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glUniform1i is called with no program bound, so it fails with GL_INVALID_OPERATION; bind one first
  glUniform1i(tint, 2);
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glBufferSubData(GL_ARRAY_BUFFER, 0, 4, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBufferSubData is called with no buffer bound
  glBindTexture(GL_TEXTURE_2D, texture);
  glBindTexture(GL_TEXTURE_2D, 0);
  glGenerateMipmap(GL_TEXTURE_2D);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glGenerateMipmap is called with no texture bound, so it changes the default texture instead
  glBindVertexArray(0);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glDrawArrays is called with no vertex array bound, so a core profile draws nothing
}

GLuint never_bound(const void *pixels) {
  GLuint texture;
  glGenTextures(1, &texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexImage2D works on what was bound before, as the new texture is not bound there
  return texture;
}

void other_program(void) {
  GLuint sky = glCreateProgram(), ground = glCreateProgram();
  glLinkProgram(sky);
  glLinkProgram(ground);
  glUniform1i(glGetUniformLocation(sky, "map"), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glUniform1i is given a location of a program that is not in use
  glUseProgram(sky);
  glUniform1i(glGetUniformLocation(sky, "map"), 0);
  glUniform1i(glGetUniformLocation(ground, "map"), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glUniform1i is given a location of a program that is not in use
}

static GLuint quad, tile, cube;
void set_up(GLuint vertices) {
  GLuint indices[3];
  glGenBuffers(3, indices);
  glGenVertexArrays(1, &quad);
  glGenVertexArrays(1, &tile);
  glGenVertexArrays(1, &cube);
  glBindBuffer(GL_ARRAY_BUFFER, vertices);

  glBindVertexArray(quad);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices[0]);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the element buffer is unbound while its vertex array is still bound
  glBindVertexArray(0);

  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices[1]);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the element buffer is bound outside the vertex array that draws with it
  glBindVertexArray(tile);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);

  glBindVertexArray(cube);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices[2]);
  glBindVertexArray(0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
}

void draw(void) {
  glBindVertexArray(quad);
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 0);
  glBindVertexArray(tile);
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 0);
  glBindVertexArray(cube);
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 0);
}

void bind_material(void);
void right(GLuint *second, const void *data, int lit) {
  GLuint first;
  glGenBuffers(1, &first);
  glBindBuffer(GL_ARRAY_BUFFER, first);
  glGenBuffers(1, second);
  glBufferData(GL_ARRAY_BUFFER, 4, data, GL_STATIC_DRAW);
  if (!lit)
    glUseProgram(0);
  if (lit)
    glUniform1i(0, 0);
  glUseProgram(0);
  bind_material();
  glUniform1i(0, 0);
}

void parameter_before_bind(GLuint *t) {
  glGenTextures(1, t);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the new texture is not bound yet
  glBindTexture(GL_TEXTURE_2D, *t);
}

void parameter_for_other_target(GLuint *t, GLuint flat) {
  glGenTextures(1, t);
  glBindTexture(GL_TEXTURE_CUBE_MAP, *t);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: the new texture is bound to GL_TEXTURE_CUBE_MAP and not to GL_TEXTURE_2D
  glGenTextures(1, t + 1);
  glBindTexture(GL_TEXTURE_2D, flat);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

struct programs { GLuint sky, mesh, current; };
void sibling_programs(const struct programs *all) {
  glUseProgram(all->sky);
  glUniform1f(glGetUniformLocation(all->mesh, "time"), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glUniform1f is given a location of a program that is not in use
  glUseProgram(all->current);
  glUniform1f(glGetUniformLocation(all->mesh, "time"), 0);
}

extern GLuint in_use;
void through_cache(void) {
  const GLuint program = glCreateProgram();
  glLinkProgram(program);
  if (program != in_use)
    glUseProgram(in_use = program);
  glUniform1f(glGetUniformLocation(program, "time"), 0);
}

GLuint storage_through_another_target(void) {
  GLuint block;
  glGenBuffers(1, &block);
  glBindBuffer(GL_ARRAY_BUFFER, block);
  glBufferData(GL_UNIFORM_BUFFER, 64, 0, GL_DYNAMIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glBufferData works on
  return block;
}

GLuint storage_through_an_indexed_bind(void) {
  GLuint block;
  glGenBuffers(1, &block);
  glBindBufferBase(GL_UNIFORM_BUFFER, 0, block);
  glBufferData(GL_UNIFORM_BUFFER, 64, 0, GL_DYNAMIC_DRAW);
  return block;
}

GLuint storage_through_a_given_target(GLenum target) {
  GLuint image;
  glGenTextures(1, &image);
  glBindTexture(target, image);
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
  return image;
}

void unbinds_after_drawing(GLuint array) {
  glBindVertexArray(array);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, 0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the element buffer is unbound while its vertex array is still bound
}

void rebinds_for_each_draw(GLuint array, GLuint indices) {
  glBindVertexArray(array);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, 0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
}

void log_step(void), select_target(GLuint);

GLuint unbound_across_a_call(GLuint image) {
  GLuint target;
  glGenFramebuffers(1, &target);
  log_step();
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, image, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the new framebuffer is not bound yet
  return target;
}

GLuint bound_by_a_call(GLuint image) {
  GLuint target;
  glGenFramebuffers(1, &target);
  select_target(target);
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, image, 0);
  return target;
}

GLuint unbound_after_optional_work(int verbose) {
  GLuint depth;
  if (verbose)
    log_step();
  glGenRenderbuffers(1, &depth);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glRenderbufferStorage works on what was bound before
  return depth;
}

static GLuint stream;
void make_stream(void) {
  glGenBuffers(1, &stream);
  glBufferData(GL_ARRAY_BUFFER, 64, 0, GL_STREAM_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBufferData works on what was bound before
}
void grow_stream(void) {
  glBindBuffer(GL_ARRAY_BUFFER, stream);
  glBufferData(GL_ARRAY_BUFFER, 128, 0, GL_STREAM_DRAW);
}
