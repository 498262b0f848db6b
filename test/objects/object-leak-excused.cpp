// Names that only seem lost.
// RUN: %check opengl-object-leak %s %t -- %glad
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
