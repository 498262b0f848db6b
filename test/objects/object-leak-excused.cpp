// Names that only seem lost.
// RUN: %check opengl-object-leak %s %t -- %glad
#include <algorithm>
#include <glad/gl.h>

void push_number(double);
void name_for_script() { push_number(glGenLists(1)); }

static GLuint loadOrThrow(bool isMissing) {
  if (isMissing)
    throw 1;
  GLuint texture;
  glGenTextures(1, &texture);
  return texture;
}
struct Level {
  void loadOverlay(bool isMissing);
  GLuint overlay;
};
void Level::loadOverlay(bool isMissing) {
  try {
    overlay = loadOrThrow(isMissing);
  } catch (int) {
    overlay = 0;
  }
}

void replace_twice(GLuint *kept) {
  glGenTextures(1, kept);
  if (*kept != 0xFFFFFFFF && *kept > 0)
    glDeleteTextures(1, kept);
  glGenTextures(1, kept);
}

GLuint two_objects_one_exit(bool fails) {
  GLuint program = glCreateProgram();
  // CHECK-MESSAGES: :[[@LINE-1]]:20: warning: the name of this program is lost on a path
  GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  if (fails)
    return 0;
  glDeleteShader(shader);
  return program;
}

GLuint only_program(bool fails) {
  GLuint program = glCreateProgram();
  return fails ? 0 : program;
}

unsigned long long tagged_handle() {
  GLuint name;
  glGenBuffers(1, &name);
  return (1ULL << 32) | name;
}

void copied_out(GLuint *out) {
  GLuint names[2];
  glGenBuffers(2, names);
  std::copy(names, names + 2, out);
}

void fatal_error(const char *);
GLuint made_or_dead(bool fails) {
  GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  if (!glIsShader(shader))
    return 0;
  if (fails) {
    fatal_error("no shader");
    return 0;
  }
  return shader;
}

struct Neighbours {
  Neighbours() {
    glGenBuffers(1, &first);
    glGenBuffers(1, &second);
  }
  ~Neighbours() { glDeleteBuffers(2, &first); }
  GLuint first, second;
};

static GLuint once, often;
static void render_picture() { glGenBuffers(1, &once); }
static void render_tile() { glGenBuffers(1, &often); }
// CHECK-MESSAGES: :[[@LINE-1]]:29: warning: each call of 'render_tile' puts a new buffer
int main(int count, char **) {
  glUseProgram(only_program(count > 1));
  render_picture();
  for (int i = 0; i < count; ++i)
    render_tile();
}

struct Outline {
  GLuint corners, order;
};
void initOutline(Outline *outline) {
  glGenBuffers(1, &outline->corners);
  glGenBuffers(1, &outline->order);
}
void deleteOutline(Outline *outline) { glDeleteBuffers(2, &outline->corners); }
