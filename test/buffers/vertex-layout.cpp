// RUN: %check opengl-vertex-layout %s %t
#include <GL/glew.h>
#include <cstddef>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <vector>

struct Vertex { glm::vec3 place; GLubyte colour[4]; glm::vec2 uv; };
#define AT(member) (void *)offsetof(Vertex, member)

void againstTheStruct(const std::vector<Vertex> &mesh, GLuint buffer) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, mesh.size() * sizeof(Vertex), mesh.data(), GL_STATIC_DRAW);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, AT(place));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: vertices are read 12 bytes apart but each {{.*}} has 24
  glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, sizeof(Vertex), AT(colour));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the data holds 'GLubyte' where this reads GL_FLOAT
  glVertexAttribPointer(2, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), AT(uv));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: 3 components from here run past the end
  glVertexAttribPointer(3, 2, GL_FLOAT, GL_FALSE, sizeof(Vertex), (void *)3);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: offset 3 lies inside a 'float'
  glVertexAttribPointer(4, 3, GL_FLOAT, GL_FALSE, 6, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the stride is 6 but the attribute alone has 12 bytes
}

void overlapping() {
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 20, nullptr);
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, 20, (void *)8);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
}

void offsetForgotten() {
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 20, nullptr);
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, 20, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
}

void clientArrays() {
  static const float corners[] = {0, 0, 1, 0, 0, 1};
  static const GLushort order[] = {0, 1, 2};
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, corners);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glDrawArrays(GL_QUADS, 0, 4);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the draw needs 4 vertices but the data holds 3
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, order);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, order);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the indices are 'GLushort' but are read as GL_UNSIGNED_INT
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, order);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the draw needs 6 indices but the data holds 3
}

void floatsAsVertices(const std::vector<float> &xyz) {
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, xyz.data());
  glDrawArrays(GL_TRIANGLES, 0, xyz.size() / 3);
  glDrawArrays(GL_TRIANGLES, 0, xyz.size());
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this counts elements of 'float' but a vertex has 12 bytes
}

class Quad {
public:
  void create() {
    const float corners[8] = {};
    const GLuint order[6] = {};
    glGenVertexArrays(1, &layout);
    glBindVertexArray(layout);
    glGenBuffers(1, &vertices);
    glGenBuffers(1, &indices);
    glBindBuffer(GL_ARRAY_BUFFER, vertices);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof order, order, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(7, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this array is described but never enabled
    glBindVertexArray(0);
  }
  void draw() const {
    glBindVertexArray(layout);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, nullptr);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the indices are 'GLuint'
    glDrawArrays(GL_TRIANGLES, 0, 6);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the draw needs 6 vertices but the data holds 4
  }

private:
  GLuint layout = 0, vertices = 0, indices = 0;
};

GLuint separateFormat(GLuint buffer) {
  GLuint layout;
  glCreateVertexArrays(1, &layout);
  glVertexArrayVertexBuffer(layout, 0, buffer, 0, sizeof(Vertex));
  glEnableVertexArrayAttrib(layout, 0);
  glEnableVertexArrayAttrib(layout, 1);
  glVertexArrayAttribFormat(layout, 0, 3, GL_FLOAT, GL_FALSE, 0);
  glVertexArrayAttribFormat(layout, 1, 2, GL_FLOAT, GL_FALSE, 16);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the attribute reads binding 1, which is given no buffer
  return layout;
}

void normalsAreOnElsewhere(const float *xyz, const float *normals) {
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, xyz);
  glNormalPointer(GL_FLOAT, 0, normals);
  glDrawArrays(GL_POINTS, 0, 1);
}

struct Triangle { Vertex corners[3]; };

void correct(const std::vector<Triangle> &faces, const std::vector<glm::vec3> &pairs, GLuint a,
             GLuint b, GLuint c) {
  glBindBuffer(GL_ARRAY_BUFFER, a);
  glBufferData(GL_ARRAY_BUFFER, faces.size() * sizeof(Triangle), faces.data(), GL_STATIC_DRAW);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), AT(place));
  glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Vertex), AT(colour));
  glBindBuffer(GL_ARRAY_BUFFER, b);
  glBufferData(GL_ARRAY_BUFFER, pairs.size() * 12, pairs.data(), GL_STATIC_DRAW);
  glVertexAttribPointer(2, 3, GL_FLOAT, GL_FALSE, 24, nullptr);
  glVertexAttribPointer(3, 3, GL_FLOAT, GL_FALSE, 24, (void *)12);
  glBindBuffer(GL_ARRAY_BUFFER, c);
  glVertexAttribPointer(4, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
  glVertexAttribPointer(5, 2, GL_FLOAT, GL_FALSE, 0, (void *)1200);
}

void ownSizesAsStrides(GLuint buffer) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 12, nullptr);
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, 8, (void *)12);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
}

void copiedLine(GLuint buffer, bool second) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 24, nullptr);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 24, (void *)12);
  // CHECK-MESSAGES: :[[@LINE-1]]:25: warning: attribute 0 is described again before any draw
  glDrawArrays(GL_POINTS, 0, 1);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 24, nullptr);
  if (second)
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 24, (void *)12);
}

struct Jointed {
  float weights[4];
  int joints[4];
};
void filledElsewhere() {
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(Jointed), (void *)offsetof(Jointed, weights));
  glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, sizeof(Jointed), (void *)offsetof(Jointed, joints));
  // CHECK-MESSAGES: :[[@LINE-1]]:31: warning: the data holds 'int' where this reads GL_FLOAT
}

void secondTriangle() {
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)12);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)3);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: offset 3 lies inside an index of 4 bytes
}

static const float kite[] = {0, 0, 1, 0, 1, 1, 0, 1};

void addressAsOffset(GLuint buffer) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, sizeof kite, kite, GL_STATIC_DRAW);
  glVertexPointer(2, GL_FLOAT, 0, kite);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: a buffer is bound, so this address is taken for an offset
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glTexCoordPointer(2, GL_FLOAT, 0, kite);
}

void indexValues() {
  static const GLubyte fromZero[] = {0, 1, 2, 0, 2, 3}, fromOne[] = {1, 2, 3, 1, 3, 4};
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, kite);
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, fromZero);
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, fromOne);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: an index is 4 but the data holds 4 vertices
}

struct Facet {
  GLuint corner[3];
};
void facets(const std::vector<Facet> &all) {
  glDrawElements(GL_TRIANGLES, all.size(), GL_UNSIGNED_INT, all.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this counts elements of 'Facet' but each holds 3 indices
  glDrawElements(GL_TRIANGLES, all.size() * 3, GL_UNSIGNED_INT, all.data());
}

struct Movable {
  virtual void move();
  float x, y;
};
void movables(const std::vector<Movable> &all) {
  glBufferData(GL_ARRAY_BUFFER, all.size() * sizeof(Movable), all.data(), GL_STATIC_DRAW);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(Movable), nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: 'Movable' has virtual functions
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, sizeof(Movable), (void *)sizeof(void *));
}

void lookedUpSlots(GLint place, GLint tint) {
  glVertexAttribPointer(place, 3, GL_FLOAT, GL_FALSE, 20, nullptr);
  glVertexAttribPointer(tint, 2, GL_FLOAT, GL_FALSE, 20, (void *)24);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
  glDrawArrays(GL_POINTS, 0, 1);
  glVertexAttribPointer(place, 3, GL_FLOAT, GL_FALSE, 20, nullptr);
  glVertexAttribPointer(tint, 2, GL_FLOAT, GL_FALSE, 20, (void *)12);
}

void matrixColumns() {
  for (long column = 0; column < 4; ++column)
    glVertexAttribPointer(column, 4, GL_FLOAT, GL_FALSE, 16, (void *)(column * 16));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
}

GLuint tidiedTooEarly() {
  GLuint array;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  glEnableVertexAttribArray(14);
  glVertexAttribPointer(14, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  glDisableVertexAttribArray(14);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the array is disabled while its vertex array is bound
  glBindVertexArray(0);
  return array;
}

void offsetsFromNull() {
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 24, (char *)NULL + 0);
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, 24, (float *)NULL + 3);
  glDrawArrays(GL_POINTS, 0, 1);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 24, (char *)NULL + 0);
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, 24, (char *)NULL + 3);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: offset 3 lies inside a float
}

void writtenOut() {
  static const float rows[] = {0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 1};
  glVertexPointer(3, GL_FLOAT, 32, rows);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the 80 bytes of the data are no whole number of vertices of 32
  glDrawArrays(GL_POINTS, 0, 1);
  glVertexPointer(3, GL_FLOAT, 20, rows);
  glTexCoordPointer(2, GL_FLOAT, 20, rows + 2);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
  glDrawArrays(GL_POINTS, 0, 1);
  glVertexPointer(3, GL_FLOAT, 20, rows);
  glTexCoordPointer(2, GL_FLOAT, 20, rows + 3);
}

void describedAfterBothUploads(GLuint places, GLuint tints, const float *p, const float *t) {
  glBindBuffer(GL_ARRAY_BUFFER, places);
  glBufferData(GL_ARRAY_BUFFER, 36, p, GL_STATIC_DRAW);
  glBindBuffer(GL_ARRAY_BUFFER, tints);
  glBufferData(GL_ARRAY_BUFFER, 36, t, GL_STATIC_DRAW);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this attribute overlaps another
}

void stride_in_components(GLuint index, GLint size) {
  glVertexAttribPointer(index, size, GL_FLOAT, GL_FALSE, size, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:58: warning: the stride is the number of components
  glVertexAttribPointer(index + 1, size, GL_UNSIGNED_BYTE, GL_FALSE, size, 0);
}
