#version 300 es
#extension GL_OES_texture_3D : enable
#line 7
#ifdef GL_ES // a
in vec2 uv; /* b */
#else
#define A \
  1.5e-3
#include "c"
#endif
void main() { gl_Position[0] += uv.x; }
