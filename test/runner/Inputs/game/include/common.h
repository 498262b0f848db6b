#ifndef COMMON_H
#define COMMON_H
#include <GL/gl.h>
#define FROM_COMMON_HEADER 1
#endif
