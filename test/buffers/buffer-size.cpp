// RUN: %check opengl-buffer-size %s %t
#include <GL/glew.h>
#include <array>
#include <cstdlib>
#include <cstring>
#include <glm/gtc/type_ptr.hpp>
#include <vector>

struct Vertex { glm::vec3 place; glm::vec2 uv; };
struct Material { float diffuse[3]; float shine; glm::vec3 glow; glm::vec4 tint; };

static void send(GLsizeiptr bytes, const void *data) {
  glBufferData(GL_ARRAY_BUFFER, bytes, data, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is not the size in bytes of so many elements of {{.*}} by 20
}

void sizes(const float *points, const std::vector<Vertex> &mesh, int pointCount) {
  glBufferData(GL_ARRAY_BUFFER, sizeof(points), points, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: sizeof measures the pointer
  glBufferData(GL_ARRAY_BUFFER, sizeof(mesh), &mesh[0], GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: sizeof measures the container
  glBufferData(GL_ARRAY_BUFFER, mesh.size() * sizeof(Vertex), &mesh, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is the address of the container
  glBufferData(GL_ARRAY_BUFFER, pointCount, points, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is not the size in bytes
  glBufferData(GL_ARRAY_BUFFER, mesh.size() * 8 * sizeof(float), mesh.data(), GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this takes 32 bytes for each element
  send(mesh.size(), mesh.data());
}

void counts(const std::vector<GLuint> &order) {
  static const GLushort quad[] = {0, 1, 2, 2, 1, 3};
  glDrawElements(GL_TRIANGLES, sizeof quad, GL_UNSIGNED_SHORT, quad);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is a size in bytes but glDrawElements takes a number of indices
  glDrawElements(GL_TRIANGLES, order.size() * sizeof(GLuint), GL_UNSIGNED_INT, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is a size in bytes
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof quad / sizeof *quad, quad, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is not the size in bytes
}

void tooSmall(const Material &look, int w, int h, GLuint shader) {
  const float red[] = {1, 0, 0};
  glMaterialfv(GL_FRONT, GL_DIFFUSE, red);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_DIFFUSE has 4 values but there is room for 3
  glMaterialfv(GL_FRONT, GL_DIFFUSE, look.diffuse);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_DIFFUSE has 4 values
  glMaterialfv(GL_FRONT, GL_EMISSION, glm::value_ptr(look.glow));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_EMISSION has 4 values
  GLint one;
  glGetIntegerv(GL_VIEWPORT, &one);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_VIEWPORT has 4 values but there is room for 1
  GLuint names[2];
  glGenBuffers(3, names);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glGenBuffers transfers 12 bytes but the data has 8
  glm::mat3 turn(1);
  glUniformMatrix4fv(0, 1, GL_FALSE, &turn[0][0]);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glUniformMatrix4fv transfers 64 bytes but the data has 36
  char log[256];
  glGetShaderInfoLog(shader, 512, nullptr, log);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glGetShaderInfoLog transfers 512 bytes
  void *rgb = malloc(w * h * 3);
  glReadPixels(0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, rgb);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glReadPixels transfers 4 bytes for every 3
  std::vector<GLuint> square(w * w);
  glReadPixels(0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, square.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the data is sized by one side twice
}

void pastTheStorage(GLuint buffer, const void *matrix) {
  glNamedBufferData(buffer, 64, nullptr, GL_DYNAMIC_DRAW);
  glNamedBufferSubData(buffer, 0, 64, matrix);
  glNamedBufferSubData(buffer, 64, 64, matrix);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the range ends past the buffer's storage
}

struct Camera { float view[16], projection[16]; };

void correct(const Material &look, const Camera &camera, const std::vector<char> &blob,
             const std::vector<glm::vec3> &lamps, const float *points, int byteCount, int w, int h) {
  const std::array<float, 8> corners{};
  static const GLubyte order[] = {0, 1, 2};
  float matrix[4][4];
  glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners.data(), GL_STATIC_DRAW);
  glBufferData(GL_ARRAY_BUFFER, blob.size(), blob.data(), GL_STATIC_DRAW);
  glBufferData(GL_ARRAY_BUFFER, lamps.size() * 3 * sizeof(float), &lamps[0].x, GL_STATIC_DRAW);
  glBufferData(GL_ARRAY_BUFFER, byteCount, points, GL_STATIC_DRAW);
  glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof camera, camera.view);
  glUniform3fv(0, lamps.size(), glm::value_ptr(lamps[0]));
  glMaterialfv(GL_FRONT, GL_DIFFUSE, &look.tint.x);
  glMaterialfv(GL_FRONT, GL_SHININESS, &look.shine);
  glGetFloatv(GL_MODELVIEW_MATRIX, matrix[0]);
  glDrawElements(GL_TRIANGLES, sizeof order, GL_UNSIGNED_BYTE, order);
  std::vector<GLubyte> pixels;
  pixels.resize(w * h * 4);
  glReadPixels(0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
}

void copiesIntoMaps(const std::vector<float> &heights, const float *more) {
  void *all = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
  std::memcpy(all, heights.data(), heights.size() * sizeof(float));
  std::memcpy(all, heights.data(), heights.size());
  // CHECK-MESSAGES: :[[@LINE-1]]:36: warning: this is not the size in bytes
  std::memcpy(all, more, sizeof more);
  // CHECK-MESSAGES: :[[@LINE-1]]:26: warning: sizeof measures the pointer
  void *part = glMapBufferRange(GL_UNIFORM_BUFFER, 0, 64, GL_MAP_WRITE_BIT);
  std::memcpy(part, more, 64);
  std::memcpy(part, more, 128);
  // CHECK-MESSAGES: :[[@LINE-1]]:27: warning: this copies 128 bytes but 64 are mapped
}

void components(const float *places, int numVertices, int rowBytes) {
  glBufferData(GL_ARRAY_BUFFER, numVertices * 3, places, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:33: warning: this is not the size in bytes
  glBufferData(GL_ARRAY_BUFFER, numVertices * 12, places, GL_STATIC_DRAW);
  glBufferData(GL_ARRAY_BUFFER, rowBytes * 3, places, GL_STATIC_DRAW);
}

void vectorsWithoutRoom(GLuint shader, int length, int w, int h) {
  std::vector<char> log;
  glGetShaderInfoLog(shader, length, nullptr, log.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:47: warning: glGetShaderInfoLog transfers text but the vector is empty
  std::vector<GLubyte> pixels;
  pixels.reserve(w * h * 3);
  glReadPixels(0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:55: warning: glReadPixels transfers 4 bytes for every 3
}

struct Strip {
  std::vector<GLuint> order;
  void upload() {
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, this->order.size(), order.data(), GL_STATIC_DRAW);
    // CHECK-MESSAGES: :[[@LINE-1]]:43: warning: this is not the size in bytes
  }
};

void blocks(unsigned char **rows, const std::vector<std::vector<float>> &strips, int w, int h) {
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, h, GL_RED, GL_UNSIGNED_BYTE, rows);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: each 'unsigned char *' here only leads to its data
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, w, 1, GL_RED, GL_UNSIGNED_BYTE, rows[0]);
  glBufferData(GL_ARRAY_BUFFER, w, strips.data(), GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: each 'std::vector<float>' here only leads to its data
  glBufferData(GL_ARRAY_BUFFER, w, strips[0].data(), GL_STATIC_DRAW);
}

void otherData(const std::vector<glm::vec3> &vertices, const std::vector<glm::vec3> &normals,
               const std::vector<GLuint> &indices) {
  static const float flat[6] = {}, solid[9] = {};
  glBufferData(GL_ARRAY_BUFFER, sizeof flat, solid, GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this measures other data
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, vertices.size() * 4, indices.data(), GL_STATIC_DRAW);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this measures other data
  glBufferData(GL_ARRAY_BUFFER, vertices.size() * 12, normals.data(), GL_STATIC_DRAW);
}

void amounts(GLint place, const glm::mat4 &view, const glm::vec4 *row, int index, int n) {
  glUniformMatrix4fv(place, 16, GL_FALSE, glm::value_ptr(view));
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this counts the numbers in one value
  glUniform4fv(place, 4, glm::value_ptr(row[0]));
  glBufferSubData(GL_ARRAY_BUFFER, index, sizeof view, &view);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is an index but the offset counts bytes
  glBufferSubData(GL_ARRAY_BUFFER, index * sizeof view, sizeof view, &view);
  glDrawArrays(GL_LINES, n, 0);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the amount is 0, so glDrawArrays does nothing
  glDrawArrays(GL_LINES, 0, 0);
  glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, n, 1, 1, 0, GL_RGBA, GL_FLOAT, row);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the amount is 0, so glTexSubImage3D does nothing; one layer
  std::vector<GLuint> names;
  glGenTextures(n, names.data());
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glGenTextures transfers names but the vector is empty
}

class Film {
  int across, down;
  std::vector<GLubyte> rgb;

public:
  Film(int w, int h) : across(w), down(h), rgb(w * h * 3) {}
  void expose() {
    glReadPixels(0, 0, across, down, GL_RGBA, GL_UNSIGNED_BYTE, rgb.data());
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glReadPixels transfers 4 bytes for every 3
  }
  void exposeOpaque() { glReadPixels(0, 0, across, down, GL_RGB, GL_UNSIGNED_BYTE, rgb.data()); }
};

struct Tint {
  float r, g, b;
};
void shade(const Tint &tint) {
  glMaterialfv(GL_FRONT, GL_DIFFUSE, &tint.r);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: GL_DIFFUSE has 4 values but there is room for 3
  glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, &tint.r);
}

class Fan {
  GLsizei bytes = 0, corners = 0;

public:
  void measure() {
    static const GLuint order[] = {0, 1, 2};
    bytes = sizeof order;
    corners = sizeof order / sizeof order[0];
  }
  void draw() {
    glDrawElements(GL_TRIANGLES, corners, GL_UNSIGNED_INT, nullptr);
    glDrawElements(GL_TRIANGLES, bytes, GL_UNSIGNED_INT, nullptr);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: this is a size in bytes
  }
};

union Scale {
  float parts[4];
  long bits;
};
struct Scales {
  Scale four[4];
};
void scales(GLint place, const Scales *all) { glUniform4fv(place, 4, all->four[0].parts); }

void throughBuffer(GLuint source, int w, int h) {
  GLuint staging, small;
  glCreateBuffers(1, &staging);
  glNamedBufferData(staging, w * h * 3, nullptr, GL_STREAM_READ);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, staging);
  glReadPixels(0, 0, w, h, GL_RGB, GL_UNSIGNED_BYTE, nullptr);
  glReadPixels(0, 0, w, h, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the range ends past the buffer's storage, so glReadPixels fails
  glCreateBuffers(1, &small);
  glNamedBufferData(small, 16, nullptr, GL_STREAM_READ);
  glCopyNamedBufferSubData(source, small, 64, 0, 16);
  glCopyNamedBufferSubData(source, small, 0, 8, 16);
  // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: the range ends past the buffer's storage, so glCopyNamedBufferSubData fails
}

struct Pair {
  GLuint names[2];
  void release() {
    glDeleteBuffers(2, names);
    glDeleteBuffers(3, names);
    // CHECK-MESSAGES: :[[@LINE-1]]:{{[0-9]+}}: warning: glDeleteBuffers transfers 12 bytes but the data has 8
  }
};

void upload_floats(const float *data, int num_coords) {
  glBufferData(GL_ARRAY_BUFFER, num_coords, data, GL_STATIC_DRAW);
}
void misnamed_but_in_bytes() {
  const float corners[8] = {};
  upload_floats(corners, sizeof(corners));
}

void limits_in_the_wrong_unit(GLsync fence) {
  GLint one = 0;
  glGetSynciv(fence, GL_SYNC_STATUS, sizeof(one), nullptr, &one);
  glGetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_NUM_SAMPLE_COUNTS, sizeof(one), &one);
  glGetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, 8, &one);
  // CHECK-MESSAGES: :[[@LINE-1]]:67: warning: glGetInternalformativ transfers 32 bytes but the data has 4
}

void blank_with_room_to_spare(int width, int height) {
  char *blank = static_cast<char *>(malloc(width * height * 4));
  memset(blank, 0, width * height * 4);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, width, height, 0, GL_RGB, GL_UNSIGNED_BYTE, blank);
  free(blank);
}

struct Direction {
  union {
    float v[3];
  };
};
struct Plane : Direction {
  float offset;
};
void set_plane(GLint location, const Plane *plane) { glUniform4fv(location, 1, plane->v); }
