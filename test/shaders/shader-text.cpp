// The ways in which text reaches a shader. Each is shown to be followed by a name that is missing.
// RUN: %check opengl-uniform-mismatch,opengl-shader-source %s %t --option ShaderPaths=Inputs/assets
#include <GL/glew.h>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "Inputs/build.h"

static GLuint program(const std::string &text) { return build(PLAIN_VERTEX, text.c_str()); }
#define LACKS(program, name) glGetUniformLocation(program, name)

constexpr std::string_view body = "uniform vec4 tint; out vec4 c; void main() { c = tint; }";
static const std::string header = "#version 330\n";

void strings(const std::string &unknown) {
  LACKS(program(header + std::string(body)), "a");
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: the program has no uniform 'a'
  std::string text = "#version " + std::to_string(330);
  text += '\n';
  text.append(body);
  LACKS(program(text), "b");
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: the program has no uniform 'b'
  std::ostringstream stream;
  stream << "#version " << 330 << std::endl << body;
  LACKS(program(stream.str()), "c");
  // CHECK-MESSAGES: :[[@LINE-1]]:33: warning: the program has no uniform 'c'
  char buffer[200];
  snprintf(buffer, sizeof buffer, "#version %d\n%s", 330, body.data());
  LACKS(program(buffer), "d");
  // CHECK-MESSAGES: :[[@LINE-1]]:27: warning: the program has no uniform 'd'
  const char *pieces[] = {header.data(), "cut off here", body.data()};
  const GLint lengths[] = {-1, 0, GLint(body.size())};
  GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), whole = glCreateProgram();
  glShaderSource(shader, 3, pieces, lengths);
  glCompileShader(shader);
  glAttachShader(whole, shader);
  glLinkProgram(whole);
  LACKS(whole, "e");
  // CHECK-MESSAGES: :[[@LINE-1]]:17: warning: the program has no uniform 'e'

  LACKS(program(header + unknown + "broken"), "silent");
  std::string filled = header + "@BODY@";
  filled.replace(filled.find('@'), 6, body);
  LACKS(program(filled), "silent");
  LACKS(program(""), "silent");
}

static std::string extended = "#version 330\nvoid main() {";
void extend() { extended.append("}"); }
void useExtended() { program(extended); }

static std::string byBuffer(const std::string &path) {
  std::string text;
  std::ifstream file;
  file.exceptions(std::ifstream::failbit);
  try {
    file.open(path);
    std::stringstream stream;
    stream << file.rdbuf();
    file.close();
    text = stream.str();
  } catch (std::ifstream::failure &) {
    puts("cannot read");
  }
  return text;
}

static std::string byIterator(const char *path) {
  std::ifstream file(path);
  if (!file)
    return "";
  return std::string(std::istreambuf_iterator<char>(file), {});
}

static std::string byLines(const char *path) {
  std::ifstream file(path);
  std::string text, line;
  while (std::getline(file, line))
    text += line + "\n";
  return text;
}

static std::string bySomeLines(const char *path) {
  std::ifstream file(path);
  std::string text, line;
  while (std::getline(file, line))
    if (line.find("tint") == std::string::npos)
      text += line + "\n";
  return text;
}

static std::string bySize(const char *path) {
  std::ifstream file(path, std::ios::ate);
  std::string text(file.tellg(), '\0');
  file.seekg(0);
  file.read(&text[0], text.size());
  return text;
}

static char *byFread(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file)
    return nullptr;
  fseek(file, 0, SEEK_END);
  const long size = ftell(file);
  rewind(file);
  char *text = static_cast<char *>(malloc(size + 1));
  text[fread(text, 1, size, file)] = 0;
  fclose(file);
  return text;
}

std::string readElsewhere(const std::string &path);
GLuint loadElsewhere(const char *vertex, const char *fragment);
GLuint loadWithDefines(const char *vertex, const char *fragment, const char *defines);

void files() {
  LACKS(program(byBuffer("Inputs/assets/sky.frag")), "f");
  // CHECK-MESSAGES: :[[@LINE-1]]:55: warning: the program has no uniform 'f'
  LACKS(program(byIterator("sky.frag")), "g");
  // CHECK-MESSAGES: :[[@LINE-1]]:43: warning: the program has no uniform 'g'
  LACKS(program(byLines("../data/sky.frag")), "h");
  // CHECK-MESSAGES: :[[@LINE-1]]:48: warning: the program has no uniform 'h'
  LACKS(program(bySize((std::string("sky") + ".frag").c_str())), "i");
  // CHECK-MESSAGES: :[[@LINE-1]]:67: warning: the program has no uniform 'i'
  LACKS(build(byFread("sky.vert"), byFread("sky.frag")), "j");
  // CHECK-MESSAGES: :[[@LINE-1]]:59: warning: the program has no uniform 'j'
  LACKS(program(readElsewhere("sky.frag")), "k");
  // CHECK-MESSAGES: :[[@LINE-1]]:46: warning: the program has no uniform 'k'
  LACKS(loadElsewhere("sky.vert", "sky.frag"), "l");
  // CHECK-MESSAGES: :[[@LINE-1]]:49: warning: the program has no uniform 'l'

  LACKS(program(bySomeLines("sky.frag")), "silent");
  LACKS(program(byIterator("absent.frag")), "silent");
  LACKS(loadWithDefines("sky.vert", "sky.frag", "#define A"), "silent");
  // Code out of view may add what the file lacks.
  compile(GL_FRAGMENT_SHADER, readElsewhere("Inputs/broken.vert").c_str());
}
