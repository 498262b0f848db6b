// One step of a set-up is missing. Each mistake draws one finding, from one of these checks.
// RUN: %check opengl-missing-bind,opengl-uncreated-object,opengl-object-kind-mismatch,opengl-shader-source,opengl-unbalanced-scope,opengl-incomplete-texture,opengl-format-mismatch,opengl-pixel-alignment %s %t -- %glad
#include <glad/gl.h>

extern const char *text;
void elsewhere();
void logProgress();
void makeMipmaps();

struct Target {
  GLuint layout, frame, images[2], bloomFrame;
};

void newObjectsNotBound(Target *t) {
  glGenVertexArrays(1, &t->layout);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the new vertex array is not bound yet, so glVertexAttribPointer changes some other vertex array; bind it first
  glGenTextures(2, t->images);
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the new texture is not bound yet
  glGenFramebuffers(1, &t->frame);
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, t->images[0], 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the new framebuffer is not bound yet
}

void madeAhead(GLuint *first, GLuint *second) {
  glGenVertexArrays(1, first);
  glBindVertexArray(*first);
  glGenVertexArrays(1, second);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
  glGenFramebuffers(1, second);
  elsewhere();
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0);
}

void otherTarget(GLuint layers) {
  glBindTexture(GL_TEXTURE_2D_ARRAY, layers);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: the texture is bound to GL_TEXTURE_2D_ARRAY and not to GL_TEXTURE_2D
}

void bothTargets(GLuint layers, GLuint plain) {
  glBindTexture(GL_TEXTURE_2D, plain);
  glBindTexture(GL_TEXTURE_2D_ARRAY, layers);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
}

static GLuint neverMade, none, madeLater;
void namesNeverMade() {
  GLuint garbage[2];
  glBindBuffer(GL_ARRAY_BUFFER, garbage[0]);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing ever puts the name of a buffer into 'garbage', so this binds no object of the program's; make the buffer first
  glBindVertexArray(neverMade);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: nothing ever puts the name of a vertex array into 'neverMade'
  glDeleteVertexArrays(1, &neverMade);
  GLint saved;
  glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &saved);
  glBindBuffer(GL_ARRAY_BUFFER, saved);
  glBindVertexArray(none);
  glBindVertexArray(madeLater);
  glDeleteVertexArrays(1, &madeLater);
}
void adopt(GLuint name) { madeLater = name; }

extern Target shared;
void makeShared() { glGenFramebuffers(1, &shared.bloomFrame); }
void useShared() {
  glBindFramebuffer(GL_FRAMEBUFFER, shared.bloomFrame);
  glBindRenderbuffer(GL_RENDERBUFFER, shared.bloomFrame);
  // CHECK-MESSAGES: :[[@LINE-1]]:39: warning: glBindRenderbuffer is given the name of a framebuffer
}

void noSource() {
  glCompileShader(glCreateShader(GL_VERTEX_SHADER));
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the shader has been given no text, so it does not compile; call glShaderSource first
}

static GLuint compiled(GLenum stage) {
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  return shader;
}

void notCompiled() {
  const GLuint program = glCreateProgram(), shader = glCreateShader(GL_COMPUTE_SHADER);
  glShaderSource(shader, 1, &text, nullptr);
  glAttachShader(program, shader);
  glLinkProgram(program);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the shader has not been compiled
}

void notAttached() {
  const GLuint program = glCreateProgram();
  glAttachShader(program, compiled(GL_VERTEX_SHADER));
  compiled(GL_FRAGMENT_SHADER);
  glLinkProgram(program);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: a shader that was compiled for this program is not attached
}

void notLinked() {
  const GLuint program = glCreateProgram();
  glUseProgram(program);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the program has not been linked
}

void link(GLuint program);
void allSteps() {
  const GLuint program = glCreateProgram(), other = glCreateProgram();
  glAttachShader(program, compiled(GL_VERTEX_SHADER));
  glAttachShader(program, compiled(GL_FRAGMENT_SHADER));
  glLinkProgram(program);
  glUseProgram(program);
  link(other);
  glUseProgram(other);
}

void drawNeedle() {
  glDrawArrays(GL_LINES, 0, 2);
  glPopMatrix();
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glPopMatrix has no glPushMatrix before it, so it fails or ends the scope of a caller; add the matching glPushMatrix
}

void endOverlay() {
  glDrawArrays(GL_LINES, 0, 2);
  glPopName();
}

void drawLabel() {
  glPushAttrib(GL_ENABLE_BIT);
  glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glPushClientAttrib is never closed
  elsewhere();
  glPopAttrib();
}

static GLuint loadSky(const void *pixels) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the minification filter GL_LINEAR_MIPMAP_LINEAR needs mipmaps
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  return texture;
}

static GLuint loadSea(const void *pixels) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  return texture;
}

void loadAll(const void *pixels) {
  loadSky(pixels);
  logProgress();
  loadSea(pixels);
  makeMipmaps();
}

extern "C" unsigned lodepng_decode32_file(unsigned char **, unsigned *, unsigned *, const char *);
void decode() {
  unsigned char *pixels;
  unsigned width, height;
  lodepng_decode32_file(&pixels, &width, &height, "sky.png");
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: {{.*}} [opengl-format-mismatch]
}

void tightRows() { glPixelStorei(GL_UNPACK_ALIGNMENT, 1); }
void glyph(int width, int height, const void *pixels) {
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RED, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: GL_PACK_ALIGNMENT is set but this transfer follows GL_UNPACK_ALIGNMENT
}

template <class T> class MadeElsewhere {
public:
  MadeElsewhere() { glGenBuffers(1, &name); }
  ~MadeElsewhere() { glDeleteBuffers(1, &name); }
  void bind() { glBindBuffer(GL_ARRAY_BUFFER, name); }

private:
  GLuint name = 0;
};
void bindAndDrop(MadeElsewhere<float> *buffer) {
  buffer->bind();
  delete buffer;
}
