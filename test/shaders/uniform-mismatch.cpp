// RUN: %check opengl-uniform-mismatch %s %t
#include <GL/glew.h>
#include <map>
#include <memory>
#include <string>

#include "Inputs/build.h"
#include "Inputs/effect.h"

static const char *const meshVertex = R"(#version 430
layout(location = 0) in vec3 place;
layout(location = 1) in ivec4 bones;
in uint kind;
uniform mat4 model;
uniform mat2x3 skew;
layout(std140) uniform Camera { mat4 view; } camera;
layout(std430) buffer Joints { vec4 joints[]; };
void main() {
  gl_Position = camera.view * model * vec4(place + skew[0], kind) + joints[bones.x];
})";
static const char *const meshFragment = R"(#version 430
struct Lamp { vec3 colour; float reach; };
uniform Lamp lamps[2];
uniform vec3 kernel[4];
uniform float unused;
uniform bool lit;
uniform sampler2D albedo;
layout(location = 8) uniform Lamp sun;
#ifdef FOG
uniform float fog;
#endif
out vec3 c;
void main() { c = lit ? lamps[1].colour + kernel[3] + sun.colour : texture(albedo, vec2(0)).rgb; })";
static const char *const blurText = "#version 330\nuniform float radius; out float c; void main(){c=radius;}";
static const char *const glowText = "#version 330\nuniform float power; out float c; void main(){c=power;}";

void names(int index) {
  const GLuint p = build(meshVertex, meshFragment);
  glGetUniformLocation(p, "modle");
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: the program has no uniform 'modle', so what is set through it is silently ignored; use 'model'
  // CHECK-SUGGESTED: glGetUniformLocation(p, "model");
  glGetUniformLocation(p, ("lamps[" + std::to_string(index) + "].color").c_str());
  // CHECK-MESSAGES: :[[@LINE-1]]:66: warning: the program has no uniform 'lamps[0].color', {{.*}} use 'colour'
  // CHECK-SUGGESTED: std::to_string(index) + "].colour").c_str());
  glGetUniformLocation(p, "lamps[2].reach");
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: {{.*}} name one value within 'lamps', whose type is Lamp[2]
  glGetUniformLocation(p, "sun");
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: {{.*}} name one value within 'sun'
  glGetUniformLocation(p, "view");
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: {{.*}} it lies in the block 'Camera'
  glGetUniformLocation(p, "place");
  // CHECK-MESSAGES: :[[@LINE-1]]:28: warning: {{.*}} look it up as the attribute that it is
  glGetAttribLocation(p, "normal");
  // CHECK-MESSAGES: :[[@LINE-1]]:27: warning: the program has no attribute 'normal', {{.*}} declare it in the GLSL
  glGetUniformBlockIndex(p, "camera");
  // CHECK-MESSAGES: :[[@LINE-1]]:30: warning: the program has no uniform block 'camera', {{.*}} use 'Camera'
  glGetProgramResourceIndex(p, GL_SHADER_STORAGE_BLOCK, "Joint");
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: the program has no storage block 'Joint'
  glBindAttribLocation(p, 2, "kinds");
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: the program has no attribute 'kinds'

  glBindAttribLocation(p, 3, "tangent");
  glGetUniformBlockIndex(p, "Camera");
  for (const char *name : {"unused", "fog", "kernel", "kernel[3]", "lamps[1].reach", "sun.reach"})
    glGetUniformLocation(p, name);
  if (GLint optional = glGetUniformLocation(p, "time"); optional != -1)
    glProgramUniform1f(p, optional, 0);
}

void types(const float *v) {
  const GLuint p = build(meshVertex, meshFragment);
  glUseProgram(p);
  glUniformMatrix3fv(glGetUniformLocation(p, "model"), 1, GL_FALSE, v);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glUniformMatrix3fv does not fit the mat4 'model', so the call fails with GL_INVALID_OPERATION and the uniform keeps its value; use glUniformMatrix4fv
  glUniform1f(glGetUniformLocation(p, "albedo"), 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}} sampler2D 'albedo', {{.*}} use glUniform1i
  glProgramUniform4fv(p, glGetUniformLocation(p, "lamps[0].colour"), 1, v);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}} use glProgramUniform3fv
  glUniform1i(9, 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glUniform1i does not fit the float 'sun.reach'
  glUniformMatrix4fv(glGetUniformLocation(p, "model"), 16, GL_FALSE, v);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the count is 16 but 'model' is a single mat4
  glUniform3fv(glGetUniformLocation(p, "kernel"), 12, v);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: the count 12 is in components or bytes

  glUniformMatrix2x3fv(glGetUniformLocation(p, "skew"), 1, GL_FALSE, v);
  glUniform3fv(glGetUniformLocation(p, "kernel[1]"), 4, v);
  glUniform1f(glGetUniformLocation(p, "lit"), 1);
  glUniform1i(glGetUniformLocation(p, "unused"), 1);
  glUniform3fv(8, 1, v);
}

void attributes(GLuint vao) {
  const GLuint p = build(meshVertex, meshFragment);
  glBindVertexArray(vao);
  glVertexAttribPointer(0, 3, GL_SHORT, GL_FALSE, 0, nullptr);
  glVertexAttribPointer(1, 4, GL_INT, GL_FALSE, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: glVertexAttribPointer does not fit the ivec4 attribute 'bones', so the shader reads garbage; use glVertexAttribIPointer
  glVertexArrayAttribFormat(vao, glGetAttribLocation(p, "kind"), 1, GL_UNSIGNED_INT, GL_FALSE, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: {{.*}} use glVertexArrayAttribIFormat
  glUseProgram(p);
  glDrawArrays(GL_POINTS, 0, 1);
}

void attributesOfAnotherProgram(GLuint vao, GLuint other) {
  glBindVertexArray(vao);
  glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
  glUseProgram(other);
  glDrawArrays(GL_POINTS, 0, 1);
}

void elsewhere(Effect &);

class Scene {
  Effect blur, glow;
  Effect *raw = nullptr;
  std::unique_ptr<Effect> owned;
  GLint radius = -1, optional = -1;

public:
  void setUp() {
    blur.load(blurText);
    glow.load(glowText);
    raw = new Effect(blurText);
    owned = std::make_unique<Effect>(glowText);
    radius = glGetUniformLocation(blur.id, "radius");
    optional = glGetUniformLocation(blur.id, "optional");
  }
  void draw() {
    blur.use();
    blur.setFloat("radius", 1);
    blur.setFloat("power", 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: the program has no uniform 'power'
    blur.setInt("radius", 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:10: warning: glUniform1i does not fit the float 'radius'
    glUniform1f(radius, 1);
    if (optional >= 0)
      glUniform1f(optional, 1);
    glow.use();
    glUniform1f(radius, 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:5: warning: this location belongs to another program
    raw->use();
    raw->setFloat("power", 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: the program has no uniform 'power'
    owned->use();
    owned->setFloat("power", 1);
    owned->setFloat("radius", 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:22: warning: the program has no uniform 'radius'
  }
};

static void setCommon(const Effect &effect) {
  effect.use();
  effect.setFloat("radius", 1);
}

void locals(Effect &given) {
  Effect blur(blurText), glow(glowText);
  setCommon(blur);
  setCommon(glow);
  elsewhere(blur);
  elsewhere(glow);
  blur.use();
  blur.setFloat("radios", 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:18: warning: the program has no uniform 'radios'
  given.use();
  given.setFloat("anything", 1);
}

void attachLibrary(GLuint program);

void finishedElsewhere() {
  const GLuint p = glCreateProgram();
  glAttachShader(p, compile(GL_VERTEX_SHADER, PLAIN_VERTEX));
  glAttachShader(p, compile(GL_FRAGMENT_SHADER, PLAIN_FRAGMENT));
  attachLibrary(p);
  glLinkProgram(p);
  glGetUniformLocation(p, "fromLibrary");
}

#define TINTED "#version 330\nuniform vec4 tint; out vec4 c; void main() { c = tint; }"
#define FADED "#version 330\nuniform float fade; out vec4 c; void main() { c = vec4(fade); }"

class Shelf {
  std::map<std::string, GLuint> Programs;
  std::map<std::string, GLint> Locations;

public:
  void load() {
    Programs["tinted"] = build(PLAIN_VERTEX, TINTED);
    Programs["faded"] = build(PLAIN_VERTEX, FADED);
    Locations["tint"] = glGetUniformLocation(Programs["tinted"], "tint");
  }
  void set() {
    glProgramUniform4f(Programs.at("tinted"), Locations["tint"], 1, 1, 1, 1);
    glProgramUniform1f(Programs.at("tinted"), Locations["tint"], 1);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glProgramUniform1f does not fit the vec4 'tint'
    glGetUniformLocation(Programs["faded"], "fade");
    glGetUniformLocation(Programs["faded"], "fades");
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the program has no uniform 'fades'
  }
};

class Remembering {
  GLuint Program = build(PLAIN_VERTEX, FADED);
  std::map<std::string, GLint> Known;

public:
  GLint find(const std::string &Name) {
    if (const auto Found = Known.find(Name); Found != Known.end())
      return Found->second;
    return Known[Name] = glGetUniformLocation(Program, Name.c_str());
  }
};
void setThroughCache() {
  Remembering Faded;
  glUniform1f(Faded.find("fade"), 1);
  glUniform1i(Faded.find("fade"), 1);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glUniform1i does not fit the float 'fade'
}

class AnyEffect {
public:
  explicit AnyEffect(const char *fragment) : program(build(PLAIN_VERTEX, fragment)) {}
  void run(float seconds) {
    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, "seconds_since_start"), seconds);
  }

private:
  GLuint program;
};
void effect_that_needs_no_time() { AnyEffect(PLAIN_FRAGMENT).run(1); }

static void setIfPresent(GLuint program, const char *name) {
  const GLint location = glGetUniformLocation(program, name);
  if (location != -1)
    glUniform1f(location, 1);
}

void throughATestingWrapper() {
  const char *text = "#version 430\n"
                     "uniform float exposure, level0; out vec4 o;"
                     "void main() { o = vec4(exposure + level0); }";
  const GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
  glUseProgram(program);
  setIfPresent(program, "exposur");
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: the program has no uniform 'exposur'
  // CHECK-SUGGESTED: setIfPresent(program, "exposure");
  setIfPresent(program, "level0");
  setIfPresent(program, "level1");
  setIfPresent(program, "time");
}
