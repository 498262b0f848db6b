#version 330
layout(location = 0) in vec3 place;
uniform mat4 model;
void main() { gl_Position = model * vec4(place, 1.0); }
