// RUN: %check opengl-shader-string %s %t
#include <GL/glew.h>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

std::string load(const char *path);
const std::string &cached(const char *path);

static const char *fromLocalString() {
  std::string text = load("a");
  return text.c_str();
}

static const char *fromLocalArray(FILE *file) {
  char text[256] = {0};
  fread(text, 1, 255, file);
  const char *start = text;
  return start;
}

void dangling(GLuint s, FILE *file, std::stringstream &stream) {
  const char *text = stream.str().c_str();
  glShaderSource(s, 1, &text, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has been destroyed or freed by now, so the driver compiles whatever is left in its memory; keep it alive until this call
  text = fromLocalString();
  glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &text);
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: the text has been destroyed
  text = fromLocalArray(file);
  glShaderSource(s, 1, &text, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has been destroyed
  const char *pieces[2];
  for (int i = 0; i < 2; ++i) {
    const std::string piece = load("a");
    pieces[i] = piece.data();
  }
  glShaderSource(s, 2, pieces, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has been destroyed
  std::string_view view = load("a");
  const GLint length = view.size();
  text = view.data();
  glShaderSource(s, 1, &text, &length);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has been destroyed
  char *heap = static_cast<char *>(calloc(9, 1));
  free(heap);
  glShaderSource(s, 1, &heap, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has been destroyed
  std::string growing = "#version 330\n";
  text = growing.c_str();
  growing += load("a");
  glShaderSource(s, 1, &text, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the string has grown since
}

static void give(GLuint s, const char *text) { glShaderSource(s, 1, &text, nullptr); }
static void giveView(GLuint s, std::string_view text) { give(s, text.data()); }

void alive(GLuint s) {
  give(s, load("a").c_str());
  const char *text = cached("a").c_str();
  give(s, text);
  const std::string &extended = load("a");
  give(s, extended.c_str());
  giveView(s, extended);
  giveView(s, "void main() {}");
  std::string owner;
  {
    std::string first = load("a");
    text = first.c_str();
    owner = std::move(first);
  }
  give(s, text);
}

static const char embedded[] = {'v', 'o', 'i', 'd'};

void unterminated(GLuint s, FILE *file, long size, std::string_view given) {
  char *bytes = static_cast<char *>(malloc(size));
  fread(bytes, 1, size, file);
  glShaderSource(s, 1, &bytes, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has neither a terminator nor a length, so the driver compiles whatever follows it in memory; pass its length, or end it with a 0
  const GLint length = size;
  glShaderSource(s, 1, &bytes, &length);

  std::ifstream stream("a");
  std::vector<char> buffer(size);
  stream.read(buffer.data(), size);
  const char *text = buffer.data();
  glShaderSource(s, 1, &text, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has neither
  text = given.data();
  glShaderSource(s, 1, &text, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has neither
  text = std::string_view("ab").substr(0, 1).data();
  glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &text);
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: the text has neither {{.*}}; end it with a 0
  text = embedded;
  glShaderSource(s, 1, &text, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:24: warning: the text has neither
}

void terminated(GLuint s, FILE *file, long size) {
  char *bytes = static_cast<char *>(malloc(size + 1));
  if (fread(bytes, 1, size, file) > 0)
    bytes[size] = '\0';
  give(s, bytes);
  bytes = new char[size + 1];
  bytes[size] = 0;
  fread(bytes, size, 1, file);
  give(s, bytes);
  bytes = static_cast<char *>(calloc(size + 1, 1));
  fread(bytes, 1, size, file);
  give(s, bytes);
  std::ifstream stream("a");
  std::vector<char> roomy(size + 1);
  stream.read(roomy.data(), size);
  give(s, roomy.data());
  std::vector<char> pushed(std::istreambuf_iterator<char>(stream), {});
  pushed.push_back('\0');
  give(s, pushed.data());
}

void gathersCopies(GLuint s, const std::vector<std::string> &lines) {
  std::vector<const char *> pieces;
  for (auto line : lines)
    pieces.push_back(line.c_str());
  glShaderSource(s, pieces.size(), pieces.data(), nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: the text has been destroyed or freed by now
  pieces.clear();
  for (const auto &line : lines)
    pieces.push_back(line.c_str());
  glShaderSource(s, pieces.size(), pieces.data(), nullptr);
  pieces.push_back(std::to_string(s).c_str());
  glShaderSource(s, pieces.size(), pieces.data(), nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: the text has been destroyed or freed by now
}

std::string textOfFile(const char *Path);
class KeepsPointers {
  std::string Kept;
  const char *Stale, *Alive;

public:
  void read(const char *Path) {
    Stale = textOfFile(Path).c_str();
    Kept = textOfFile(Path);
    Alive = Kept.c_str();
  }
  void give(GLuint Shader) {
    glShaderSource(Shader, 1, &Alive, nullptr);
    glShaderSource(Shader, 1, &Stale, nullptr);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the text has been destroyed or freed by now
  }
};

void copiedWithoutTerminator(GLuint Shader, const std::string &Text) {
  std::vector<char> Bare(Text.begin(), Text.end()), Ended(Text.begin(), Text.end());
  Ended.push_back(0);
  const char *First = Bare.data(), *Second = Ended.data();
  glShaderSource(Shader, 1, &First, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the text has neither a terminator nor a length
  glShaderSource(Shader, 1, &Second, nullptr);
}
