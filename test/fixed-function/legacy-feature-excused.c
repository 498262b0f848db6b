// Old features that nothing replaces, or that the program has not chosen.
// RUN: %check opengl-legacy-feature,opengl-double-precision-calls %s %t
#include <GL/glew.h>
#include <GL/glut.h>

double next_number(void);
void script_glDrawPixels(const void *data) { glDrawPixels(1, 1, GL_RGB, GL_FLOAT, data); }
void script_glRotated(void) { glRotated(next_number(), 0, 0, 1); }
void traced_vertex2d(double x, double y) { glVertex2d(x, y); }

void write_svg(const GLfloat *primitives, int count);
void capture(GLfloat *buffer) {
  glFeedbackBuffer(1024, GL_3D_COLOR, buffer);
  glRenderMode(GL_FEEDBACK);
}
void save_as_svg(GLfloat *buffer) { write_svg(buffer, glRenderMode(GL_RENDER)); }

void restore_stencil(const void *data) {
  glDrawPixels(4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, data);
}

void open_window(int has_rgb) {
  if (has_rgb)
    glutInitDisplayMode(GLUT_RGB);
  else
    glutInitDisplayMode(GLUT_INDEX);
}
void pick_colour(void) { glIndexi(1); }

static void set_capability(GLenum capability, GLboolean is_on) {
  if (is_on)
    glEnable(capability);
  else
    glDisable(capability);
}
static GLboolean was_smooth;
void save_state(void) { was_smooth = glIsEnabled(GL_POLYGON_SMOOTH); }
void restore_state(void) { set_capability(GL_POLYGON_SMOOTH, was_smooth); }

void apply_material(GLuint program, GLboolean has_smooth_lines) {
  glUseProgram(program);
  set_capability(GL_LINE_SMOOTH, has_smooth_lines);
}

void always_smooth(void) { glEnable(GL_POLYGON_SMOOTH); }
// CHECK-MESSAGES: :[[@LINE-1]]:28: warning: polygon smoothing

extern int wants_smooth_edges;
void apply_settings(void) { set_capability(GL_POLYGON_SMOOTH, wants_smooth_edges != 0); }
