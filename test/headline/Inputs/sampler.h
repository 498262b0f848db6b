#pragma once
#include <glad/gl.h>

class Sampler {
public:
    Sampler() { glGenSamplers(1, &name); }
    ~Sampler() { glDeleteSamplers(1, &name); }

private:
    GLuint name = 0;
};
