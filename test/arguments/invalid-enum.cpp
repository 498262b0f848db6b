// RUN: %check opengl-invalid-enum %s %t -- %glad
// RUN: %check opengl-invalid-enum %s %t --target gl-4.5-core --suffix ,CORE -- %glad
#include <glad/gl.h>

PFNGLSTENCILFUNCSEPARATEATIPROC glStencilFuncSeparate_;
void twoFunctions() { glStencilFuncSeparate_(GL_ALWAYS, GL_ALWAYS, 0, 1); }

static GLenum combinerOf(char sign) {
  switch (sign) {
  case '.':
    return GL_DOT3_RGB;
  case '+':
    return GL_ADD;
  }
  return GL_MODULATE;
}
void combine(bool isColour, char sign) {
  glTexEnvi(GL_TEXTURE_ENV, isColour ? GL_COMBINE_RGB : GL_COMBINE_ALPHA, combinerOf(sign));
}

struct Image {
  int kind;
  void upload(int face, const void *pixels);
};
void describe(Image *);
void Image::upload(int face, const void *pixels) {
  const GLenum target = kind == 1 ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : GL_TEXTURE_3D;
  describe(this);
  if (kind == 2)
    glTexSubImage3D(target, 0, 0, 0, face, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  if (kind == 1)
    glTexSubImage3D(target, 0, 0, 0, face, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  // CHECK-MESSAGES: :[[@LINE-1]]:21: warning: GL_TEXTURE_CUBE_MAP_POSITIVE_X is not a target for a 3D image
}

void wrongFamily(GLuint program, GLint *out) {
  glEnable(GL_DEPTH);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_DEPTH is not a capability, so glEnable fails with GL_INVALID_ENUM and has no effect; use GL_DEPTH_TEST
  // CHECK-SUGGESTED: glEnable(GL_DEPTH_TEST);
  glEnable(GL_COLOR_BUFFER_BIT);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_COLOR_BUFFER_BIT is not a capability
  glDrawArrays(GL_LINE, 0, 2);
  // CHECK-MESSAGES: :[[@LINE-1]]:16: warning: GL_LINE is not a primitive type
  // CHECK-SUGGESTED: glDrawArrays(GL_LINES, 0, 2);
  glDrawElements(GL_TRIANGLES, 3, GL_INT, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:35: warning: GL_INT is not an index type
  // CHECK-SUGGESTED: glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, nullptr);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: GL_LINEAR is not a wrap mode, so glTexParameteri fails with GL_INVALID_ENUM and has no effect; pass one such as GL_CLAMP_TO_EDGE
  glTexImage3D(GL_TEXTURE_2D, 0, GL_R8, 4, 4, 4, 0, GL_RED, GL_UNSIGNED_BYTE, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:16: warning: GL_TEXTURE_2D is not a target for a 3D image
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA8, GL_UNSIGNED_BYTE, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:53: warning: GL_RGBA8 is not a pixel format, so glTexImage2D fails and has no effect; use GL_RGBA
  glGetProgramiv(program, GL_COMPILE_STATUS, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:27: warning: GL_COMPILE_STATUS is not a program parameter
  glGetIntegerv(GL_ARRAY_BUFFER, out);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: GL_ARRAY_BUFFER is not a name of context state
  // CHECK-SUGGESTED: glGetIntegerv(GL_ARRAY_BUFFER_BINDING, out);
  glClear(GL_DEPTH);
  // CHECK-MESSAGES: :[[@LINE-1]]:11: warning: GL_DEPTH is not a bit that glClear takes
  // CHECK-SUGGESTED: glClear(GL_DEPTH_BUFFER_BIT);
  glEnable(GL_VERTEX_ARRAY);
  // CHECK-MESSAGES: :[[@LINE-1]]:12: warning: GL_VERTEX_ARRAY is not a capability
  // CHECK-SUGGESTED: glEnableClientState(GL_VERTEX_ARRAY);
  glMaterialf(GL_FRONT, GL_DIFFUSE, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: GL_DIFFUSE takes 4 values and glMaterialf passes one
}

void numbers(int count) {
  glActiveTexture(1);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: 1 is not a texture unit constant
  // CHECK-SUGGESTED: glActiveTexture(GL_TEXTURE1);
  for (int unit = 0; unit < 4; ++unit)
    glActiveTexture(unit);
  // CHECK-MESSAGES: :[[@LINE-1]]:21: warning: 0 is not a texture unit constant
  // CHECK-SUGGESTED: glActiveTexture(GL_TEXTURE0 + unit);
  for (int unit = 0; unit < count; ++unit)
    glActiveTexture(unit);
  // CHECK-MESSAGES: :[[@LINE-1]]:21: warning: 0 is not a texture unit constant
  glActiveTexture(GL_TEXTURE + count);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: GL_TEXTURE is not a texture unit constant
  GLuint texture;
  glGenTextures(1, &texture);
  glActiveTexture(texture);
  // CHECK-MESSAGES: :[[@LINE-1]]:19: warning: the name of an object is not a texture unit constant
}

void swapped(GLuint texture, int count) {
  glTextureParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:23: warning: GL_TEXTURE_2D is a constant and not the name of an object
  glDrawElements(GL_TRIANGLES, GL_UNSIGNED_INT, count, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: GL_UNSIGNED_INT belongs in argument 3 of glDrawElements
  glBindTexture(texture, GL_TEXTURE_2D);
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: GL_TEXTURE_2D belongs in argument 1 of glBindTexture and not in argument 2
  // CHECK-SUGGESTED: glBindTexture(GL_TEXTURE_2D, texture);
  glReadPixels(0, 0, 1, 1, GL_UNSIGNED_BYTE, GL_RGBA, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: GL_RGBA belongs in argument 5 of glReadPixels and not in argument 6
  // CHECK-SUGGESTED: glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  glVertexAttribPointer(0, GL_FLOAT, 3, GL_FALSE, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:38: warning: GL_FLOAT belongs in argument 3 of glVertexAttribPointer and not in argument 2
  glTexParameteri(GL_TEXTURE_2D, GL_LINEAR, GL_TEXTURE_MIN_FILTER);
  // CHECK-MESSAGES: :[[@LINE-1]]:34: warning: GL_TEXTURE_MIN_FILTER belongs in argument 2
}

enum class Wrap { Repeat, Mirror, Clamp };
static GLenum toGl(Wrap wrap) {
  switch (wrap) {
  case Wrap::Repeat: return GL_REPEAT;
  case Wrap::Mirror: return GL_MIRRORED_REPEAT;
  case Wrap::Clamp: return GL_NEAREST;
  }
  return 0;
}

class Sampler {
public:
  void apply(Wrap wrap) {
    glSamplerParameteri(id, GL_TEXTURE_WRAP_S, toGl(wrap));
    // CHECK-MESSAGES: :[[@LINE-1]]:48: warning: GL_NEAREST is not a wrap mode
    glSamplerParameteri(id, GL_TEXTURE_COMPARE_FUNC, comparison);
    // CHECK-MESSAGES: :[[@LINE-1]]:54: warning: GL_COMPARE_REF_TO_TEXTURE is not a comparison function
    const GLenum outputs[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT};
    glDrawBuffers(2, outputs);
    // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: GL_DEPTH_ATTACHMENT is not a single colour buffer
  }

private:
  GLuint id = 0;
  GLenum comparison = GL_COMPARE_REF_TO_TEXTURE;
};

static GLenum targetOf(int kind) {
  switch (kind) {
  case 0: return GL_TEXTURE_2D;
  case 1: return GL_TEXTURE_3D;
  case 2: return GL_TEXTURE_CUBE_MAP;
  default: return GL_NONE;
  }
}

bool changed();
void correct(int kind, int count, const GLenum *caps) {
  glBindTexture(targetOf(kind), 1);
  glTexSubImage2D(targetOf(kind), 0, 0, 0, 1, 1, GL_RED, GL_FLOAT, nullptr);
  GLenum usage = -1;
  if (kind == 1)
    usage = GL_STATIC_DRAW;
  glBufferData(GL_ARRAY_BUFFER, 4, nullptr, usage);
  GLenum last = 0;
  for (int i = 0; i < count; ++i) {
    if (changed())
      glDisable(last);
    last = caps[i];
  }
  glActiveTexture(GL_TEXTURE0 + 40 + count);
  glBlendFunc(1, 0);
  glEnable(GL_DEPTH_BOUNDS_TEST_EXT);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 | count, 0, 0, 0);
}

void fixedFunction() {
  glEnable(GL_TEXTURE_2D);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:12: warning: GL_TEXTURE_2D is not a capability on a target without fixed function
  glPolygonMode(GL_FRONT, GL_LINE);
  // CHECK-MESSAGES-CORE: :[[@LINE-1]]:17: warning: GL_FRONT is not a face on a target without fixed function
}

void specialTextures() {
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB, 8, 8);
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: GL_RGB is not a sized internal format
  // CHECK-SUGGESTED: 1, GL_RGB8, 8, 8
  GLuint samples;
  glCreateTextures(GL_TEXTURE_2D_MULTISAMPLE, 1, &samples);
  glTextureParameteri(samples, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  // CHECK-MESSAGES: :[[@LINE-1]]:32: warning: a multisample texture has no GL_TEXTURE_MIN_FILTER
  glTextureParameteri(samples, GL_TEXTURE_SWIZZLE_R, GL_BLUE);
  glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT);
  // CHECK-MESSAGES: :[[@LINE-1]]:60: warning: a rectangle texture does not take GL_REPEAT
  glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

enum class Winding { Clockwise, Counter };
enum class GlWinding { Clockwise = GL_CW, Counter = GL_CCW };
void wind(Winding own, GlWinding translated) {
  glFrontFace(static_cast<GLenum>(own));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: no value of 'Winding' is
  glFrontFace(static_cast<GLenum>(translated));
}

void eitherKind(bool isMultisampled) {
  GLuint name;
  glCreateTextures(isMultisampled ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D, 1, &name);
  if (!isMultisampled)
    glTextureParameteri(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: a multisample texture has no GL_TEXTURE_MIN_FILTER
}

enum Shape { Line, Plane, Cube };
bool is_cube(Shape);
void upload_by_shape(Shape shape, GLenum target, const void *pixels) {
  target = is_cube(shape) ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
  if (shape == Line)
    glTexSubImage1D(target, 0, 0, 4, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

void flags_just_changed(unsigned flags) {
  flags &= ~2U;
  flags |= 4U;
  glEnable((flags & 2U) != 0 || (flags & 4U) == 0 ? GL_DEPTH : GL_BLEND);
}
