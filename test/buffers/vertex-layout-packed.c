// RUN: %check opengl-vertex-layout %s %t -- %glad -DPACKS
// RUN: %check opengl-vertex-layout %s %t --suffix PLAIN -- %glad
#include <glad/gl.h>

void draw_point(unsigned colour) {
  float vertex[4] = {0};
#ifdef PACKS
  ((unsigned *)vertex)[3] = colour;
#endif
  glBufferData(GL_ARRAY_BUFFER, sizeof(vertex), vertex, GL_STREAM_DRAW);
  glVertexAttribPointer(1, 2, GL_UNSIGNED_SHORT, GL_TRUE, sizeof(vertex), (void *)12);
  // CHECK-MESSAGES-PLAIN: :[[@LINE-1]]:31: warning: the data holds 'float' where this reads GL_UNSIGNED_SHORT
}

struct full { float position[3], normal[3], uv[2]; };
struct flat { float position[3], uv[2]; };
void compacted_in_place(GLuint buffer, const struct full *vertices, int count) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, count * sizeof(struct flat), vertices, GL_STATIC_DRAW);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(struct flat), 0);
}
