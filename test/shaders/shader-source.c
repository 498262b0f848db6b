// Each program is also given to Mesa, which has to agree unless the rule that it lets pass is named.
// RUN: %check opengl-shader-source %s %t --target gl-4.5-compat -- -I%root/test/render/Inputs
// RUN: %cc %s -I%root/test/render/Inputs -o %t.exe -lEGL -lOpenGL && %t.exe
#define HEADLESS_COMPAT
#include "headless.h"

#include "Inputs/build.h"
#include "Inputs/mesa.h"

#define GLSL(version, text) "#version " #version "\n" #text

const char *undeclared = "#version 330\n"
                         "out vec4 c;\n"
                         "void main() { c = vec4(fade); }\n";
// CHECK-MESSAGES: :[[@LINE-1]]:50: warning: the fragment shader does not compile ('fade': undeclared identifier), so nothing is drawn with it; correct the GLSL

static void compileErrors(void) {
  REJECTED(build(PLAIN_VERTEX, undeclared));
  REJECTED(build(PLAIN_VERTEX, "#version 330\n\tout vec4 c\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:61: warning: {{.*}} (syntax error, unexpected VOID
  REJECTED(build(PLAIN_VERTEX, "#version 330\nout vec4 c; void main() { c = vec3(1); }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:75: warning: {{.*}} ('assign': cannot convert
  REJECTED(build(PLAIN_VERTEX, "#version 330\n#line 70 4\nvoid main() { mix(1.0, 2.0); }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:73: warning: {{.*}} ('mix': no matching overloaded function
  const char *stringified = GLSL(330,
    uniform float a; // gain
    void main() {
      gl_Position = vec4(a, gain, a, 1.0);
    });
  // CHECK-MESSAGES: :[[@LINE-2]]:29: warning: the vertex shader does not compile ('gain'
  REJECTED(build(stringified, PLAIN_FRAGMENT));
  REJECTED(build(PLAIN_VERTEX, "#version 330 core void main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} (#version must end its line
  REJECTED(build(PLAIN_VERTEX, "#define A\n#version 330\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} (#version must come before everything else
  REJECTED(build(PLAIN_VERTEX, "#version 300\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: the fragment shader does not compile
  REJECTED(build(PLAIN_VERTEX, "#version 331\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: {{.*}} (GLSL has no such version)
  REJECTED(build("layout(location = 0) in vec4 p; void main() {}", "void main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}}; start it with a #version line
  REJECTED(build(PLAIN_VERTEX, "#version 330\nvoid main() { float \xE9 = 1.0; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:67: warning: the fragment shader does not compile
  REJECTED(build(PLAIN_FRAGMENT "void f() { discard; }", PLAIN_FRAGMENT));
  // CHECK-MESSAGES: :[[@LINE-1]]:45: warning: the vertex shader does not compile ('discard'
}

static void linkErrors(void) {
  MESA_LETS_PASS("GLSL, on inputs: reading an input that is no output before is a link error",
           build("#version 330\nout vec2 uv; void main() { uv = vec2(0); }",
                 "#version 330\nin vec2 UV; out vec2 c; void main() { c = UV; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:41: warning: the fragment shader reads 'UV', which is no output of the vertex shader, so the program does not link; name it 'uv' in both
  REJECTED(build("#version 330\nout vec3 n; void main() { n = vec3(0); }",
                 "#version 330\nin vec4 n; out vec4 c; void main() { c = n; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:41: warning: 'n' is vec4 in the fragment shader but vec3 in the vertex shader
  REJECTED(build("#version 330\nuniform vec4 t; void main() { gl_Position = t; }",
                 "#version 330\nuniform float t; out float c; void main() { c = t; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: 't' is float in the fragment shader but vec4
  REJECTED(build("#version 330\nout V { vec4 a; } o; void main() { o.a = vec4(0); }",
                 "#version 330\nin V { vec4 b; } i; out vec4 c; void main() { c = i.b; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: 'V' has other members in the fragment shader
  REJECTED(build("#version 330\nflat out vec4 f; void main() { f = vec4(0); }",
                 "#version 330\nin vec4 f; out vec4 c; void main() { c = f; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:41: warning: 'f' is not flat in the fragment shader but flat
  MESA_LETS_PASS("OpenGL, on interfaces: variables that have locations match only if those are equal",
           build("#version 410\nlayout(location=0) out vec4 a; void main() { a = vec4(0); }",
                 "#version 410\nlayout(location=1) in vec4 a; out vec4 c; void main(){c=a;}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:60: warning: 'a' is at location 1 in the fragment shader
  REJECTED(build("varying vec4 v; void main() { gl_Position = vec4(0.0); }",
                 "varying vec4 v; void main() { gl_FragColor = v; }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:32: warning: the fragment shader reads 'v', which the vertex shader never writes
  REJECTED(build(PLAIN_VERTEX, "#version 330\nvoid Main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:33: warning: the fragment shader has no main function
  REJECTED(build(PLAIN_VERTEX, "#version 330\nvoid lit(); void main() { lit(); }"));
  // CHECK-MESSAGES: :[[@LINE-1]]:52: warning: the fragment shader has an error ('lit': no function definition
  REJECTED(build(PLAIN_VERTEX, "#version 300 es\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:42: warning: the fragment shader has version 300 es and the vertex shader 330

  GLuint twice = glCreateProgram();
  glAttachShader(twice, compile(GL_VERTEX_SHADER, PLAIN_VERTEX));
  glAttachShader(twice, compile(GL_VERTEX_SHADER, "#version 330\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:71: warning: the program has two vertex shaders with a main
  REJECTED(linkedOrZero(twice));
}

static void es(void) {
  REJECTED(build("#version 100\nvoid main() {}", "#version 100\nuniform vec4 c; void main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} requires declaration of default precision
  REJECTED(build("#version 300 es\nuniform vec4 t; void main() { gl_Position = t; }",
                 "#version 300 es\nprecision lowp float; uniform vec4 t; out vec4 c;"
                 // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} 't' is lowp in the fragment shader but highp
                 "void main() { c = t; }"));
  MESA_LETS_PASS("GLSL ES 3.00, 3.4: #version must be on the first line",
                 build("\n#version 300 es\nvoid main() {}", "#version 300 es\nvoid main() {}"));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{.*}} (GLSL ES wants #version on the very first line)
}

static void correct(int wide) {
  ACCEPTED(build("void main() { gl_Position = gl_Vertex; }",
                 "uniform sampler2DRect t; void main() { gl_FragColor = texture2DRect(t, vec2(0)); }"));
  ACCEPTED(build("\n// first\n  #version 330 core\n#define F(a, \\\n b) a+b\n"
                 "void main() { gl_Position = vec4(F(1.e-1,.5f)); int i = 1; i<<=1; i/=2; };",
                 "#version 330\n/* caf\xE9 */ in vec2 unread; vec2 f() { return unread; }"
                 "void main() {}"));
  ACCEPTED(build("#version 410\nlayout(location=2) out vec4 a; void main() { a = vec4(0); }",
                 "#version 410\nlayout(location=2) in vec4 b; out vec4 c; void main(){c=b;}"));
  ACCEPTED(build("void main() { gl_Position = ftransform() * 1.0f; }", "void main() {}"));
  ACCEPTED(build("#version 120\n#extension GL_EXT_gpu_shader4 : require\n"
                 "void main() { gl_Position = vec4(gl_VertexID & 1); }", "void main() {}"));
  ACCEPTED(build(wide ? "#version 330\nout vec4 w; void main() { w = vec4(0); }" : PLAIN_VERTEX,
                 wide ? "#version 330\nin vec4 w; out vec4 c; void main(){c=w;}" : PLAIN_FRAGMENT));

  ACCEPTED(build(getenv("ES") ? "#version 100\nvoid main() {}" : PLAIN_VERTEX,
                 getenv("ES") ? "#version 100\nvoid main() {}" : PLAIN_FRAGMENT));

  GLuint parts = glCreateProgram();
  glAttachShader(parts, compile(GL_VERTEX_SHADER, "#version 330\nout vec4 a; void main(){a=vec4(0);}"));
  glAttachShader(parts, compile(GL_GEOMETRY_SHADER,
                                "#version 330\nlayout(points) in; layout(points, max_vertices=1) out;"
                                "in vec4 a[]; out vec4 b; void main() { b = a[0]; EmitVertex(); }"));
  glAttachShader(parts, compile(GL_FRAGMENT_SHADER, "#version 330\nvoid lit(); void main(){lit();}"));
  glAttachShader(parts, compile(GL_FRAGMENT_SHADER,
                                "#version 330\nin vec4 b; out vec4 c; void lit() { c = b; }"));
  ACCEPTED(linkedOrZero(parts));
}

int main(int argc, char **argv) {
  headlessStart(4, 5);
  compileErrors();
  linkErrors();
  es();
  correct(argc > 1);
  return disagreements;
}

void subroutines_are_beyond_glslang(void) {
  compile(GL_FRAGMENT_SHADER, "#version 430\nsubroutine vec4 Shade(); subroutine uniform Shade shade;"
                              "out vec4 colour; void main() { colour = shade(); }");
}

GLuint only_detached(const char *const *text) {
  const GLuint vertex = glCreateShader(GL_VERTEX_SHADER), pixel = glCreateShader(GL_FRAGMENT_SHADER);
  glShaderSource(vertex, 1, text, 0);
  glShaderSource(pixel, 1, text + 1, 0);
  glCompileShader(vertex);
  glCompileShader(pixel);
  const GLuint program = glCreateProgram();
  glAttachShader(program, vertex);
  glLinkProgram(program);
  // CHECK-MESSAGES: :[[@LINE-1]]:3: warning: a shader that was compiled for this program is not attached
  glDetachShader(program, pixel);
  return program;
}
