// RUN: %check opengl-use-dsa %s %t --target gl-4.5-core -- %glad
// RUN: %check opengl-use-dsa %s %t --target gl-3.3-core --suffix OLD -- %glad
#include <glad/gl.h>
#include <stddef.h>

#define GL_CALL(call) do { call; (void)glGetError(); } while (0)
#define SET_FILTER(mode) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, mode)
void elsewhere(void);
GLuint next_name(void);

GLuint texture(const void *pixels) {
  GLuint name;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA8, 4, 4); // größe
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexStorage2D works on whatever is bound, so this set-up disturbs the bindings of other code; name the object with glTextureStorage2D
  GL_CALL(glTexSubImage2D(GL_TEXTURE_2D, /*level*/ 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, pixels));
  glGenerateMipmap(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, 0);
  return name;
}
// CHECK-FIXES: {{^}}  glCreateTextures(GL_TEXTURE_2D, 1, &name);
// CHECK-FIXES-NEXT: {{^}}  glTextureStorage2D(name, 3, GL_RGBA8, 4, 4); // größe
// CHECK-FIXES: GL_CALL(glTextureSubImage2D(name, /*level*/ 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, pixels));
// CHECK-FIXES-NEXT: glGenerateTextureMipmap(name);
// CHECK-FIXES-NEXT: glBindTexture(GL_TEXTURE_2D, 0);

void cube(GLuint name, const void *const *faces) {
  glBindTexture(GL_TEXTURE_CUBE_MAP, name);
  glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_RGBA8, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexStorage2D works
  for (int i = 0; i < 6; ++i)
    glTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, 0, 0, 4, 4, GL_RGBA, GL_FLOAT, faces[i]);
}
// CHECK-FIXES: glBindTexture(GL_TEXTURE_CUBE_MAP, name);
// CHECK-FIXES: glTextureSubImage3D(name, 0, 0, 0, i, 4, 4, 1, GL_RGBA, GL_FLOAT, faces[i]);

void copy(GLuint from, GLuint to) {
  glBindBuffer(GL_COPY_READ_BUFFER, from);
  glBindBuffer(GL_COPY_WRITE_BUFFER, to);
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, 16);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glCopyBufferSubData works
}
// CHECK-FIXES: glCopyNamedBufferSubData(from, to, 0, 0, 16);

GLuint layout(GLuint vertices, GLsizei stride, const void *colors) {
  GLuint array, indices;
  glGenVertexArrays(1, &array);
  glGenBuffers(1, &indices);
  glBindVertexArray(array);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
  glBindBuffer(GL_ARRAY_BUFFER, vertices);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, (void *)4096);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glVertexAttribPointer works
  glVertexAttribIPointer(1, 2, GL_SHORT, stride, colors);
  glVertexAttribDivisor(1, 1);
  glEnableVertexAttribArray(0);
  glBindVertexArray(0);
  return array;
}
// CHECK-FIXES: glCreateVertexArrays(1, &array);
// CHECK-FIXES-NEXT: glCreateBuffers(1, &indices);
// CHECK-FIXES-NEXT: glVertexArrayElementBuffer(array, indices);
// CHECK-FIXES-NEXT: glBindBuffer(GL_ARRAY_BUFFER, vertices);
// CHECK-FIXES-NEXT: glVertexArrayVertexBuffer(array, 0, vertices, 4096, 3 * sizeof(float));
// CHECK-FIXES-NEXT: glVertexArrayAttribFormat(array, 0, 3, GL_FLOAT, GL_FALSE, 0);
// CHECK-FIXES-NEXT: glVertexArrayAttribBinding(array, 0, 0);
// CHECK-FIXES: glVertexArrayVertexBuffer(array, 1, vertices, (GLintptr)colors, stride != 0 ? stride : 4);
// CHECK-FIXES-NEXT: glVertexArrayAttribIFormat(array, 1, 2, GL_SHORT, 0);
// CHECK-FIXES: glVertexArrayBindingDivisor(array, 1, 1);
// CHECK-FIXES-NEXT: glEnableVertexArrayAttrib(array, 0);

int attach(GLuint target, GLuint color, GLuint sky) {
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glFramebufferTexture2D works
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_CUBE_MAP_POSITIVE_Y, sky, 0);
  glDrawBuffer(GL_COLOR_ATTACHMENT1);
  return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}
// CHECK-FIXES: glNamedFramebufferTexture(target, GL_COLOR_ATTACHMENT0, color, 0);
// CHECK-FIXES: glNamedFramebufferTextureLayer(target, GL_COLOR_ATTACHMENT1, sky, 0, 2);
// CHECK-FIXES-NEXT: glNamedFramebufferDrawBuffer(target, GL_COLOR_ATTACHMENT1);
// CHECK-FIXES-NEXT: return glCheckNamedFramebufferStatus(target, GL_FRAMEBUFFER) ==

void restored(GLuint buffer, const void *data) {
  GLint previous;
  glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &previous);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferSubData(GL_ARRAY_BUFFER, 0, 16, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBufferSubData works
  glBindBuffer(GL_ARRAY_BUFFER, previous);
}
// CHECK-FIXES: void restored(GLuint buffer, const void *data) {
// CHECK-FIXES-NEXT: glNamedBufferSubData(buffer, 0, 16, data);
// CHECK-FIXES-NEXT: //
// CHECK-FIXES-NEXT: }

// Reported, but these have no safe fix.

void across_unknown_code(GLuint buffer, const void *data) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  elsewhere();
  glBufferSubData(GL_ARRAY_BUFFER, 0, 8, data);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBufferSubData works
}
// CHECK-FIXES: glBufferSubData(GL_ARRAY_BUFFER, 0, 8, data);
// CHECK-SUGGESTED: glNamedBufferSubData(buffer, 0, 8, data);

void left_over(GLuint buffer, const void *data) {
  glBindBuffer(GL_UNIFORM_BUFFER, buffer);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glBindBuffer serves only DSA calls, which need no binding, and replaces what other code had bound; remove it
  glNamedBufferSubData(buffer, 0, 4, data);
}
// CHECK-FIXES: glBindBuffer(GL_UNIFORM_BUFFER, buffer);
// CHECK-SUGGESTED: void left_over(GLuint buffer, const void *data) {
// CHECK-SUGGESTED-NEXT: //
// CHECK-SUGGESTED-NEXT: glNamedBufferSubData(buffer, 0, 4, data);

void sample(GLuint name, int unit) {
  glActiveTexture(GL_TEXTURE0 + unit);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glActiveTexture changes the unit
  glBindTexture(GL_TEXTURE_2D, name);
}
// CHECK-FIXES: glActiveTexture(GL_TEXTURE0 + unit);
// CHECK-SUGGESTED: glBindTextureUnit(unit, name);

void nameless(void) {
  glBindTexture(GL_TEXTURE_2D, next_name());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexParameteri works
}
// CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);

void reassigned(GLuint name) {
  glBindTexture(GL_TEXTURE_2D, name);
  ++name;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexParameteri works
}
// CHECK-FIXES: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);

void in_macro(GLuint name) {
  glBindTexture(GL_TEXTURE_2D, name);
  SET_FILTER(GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glTexParameteri works
}
// CHECK-FIXES: {{^}}  SET_FILTER(GL_LINEAR);

// Not reported.

void bound_by_the_caller(void) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_R, GL_REPEAT); }

void texture_zero(void) {
  glBindTexture(GL_TEXTURE_2D, 0);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

void draw(GLuint array, GLuint target, GLuint image) {
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  glBindTexture(GL_TEXTURE_2D, image);
  glBindVertexArray(array);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glBindVertexArray(0);
}

#define BUFFER_OFFSET(bytes) ((char *)0 + (bytes))

void offsetsFromNull(GLuint vertices) {
  GLuint array;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  glBindBuffer(GL_ARRAY_BUFFER, vertices);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 32, BUFFER_OFFSET(2 * sizeof(float)));
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glVertexAttribPointer works on whatever is bound
  // CHECK-FIXES: glVertexArrayVertexBuffer(array, 0, vertices, 2 * sizeof(float), 32);
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, 32, (float *)0 + 4);
  // CHECK-FIXES: glVertexArrayVertexBuffer(array, 1, vertices, (GLintptr)((float *)0 + 4), 32);
}

void padded(GLuint vertices) {
  GLuint array;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  glBindBuffer(GL_ARRAY_BUFFER, vertices);
  glVertexAttribPointer ( 0, 2, GL_FLOAT, GL_FALSE, 8, NULL );
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glVertexAttribPointer works on whatever is bound
  // CHECK-FIXES: glVertexArrayVertexBuffer ( array, 0, vertices, 0, 8 );
}
