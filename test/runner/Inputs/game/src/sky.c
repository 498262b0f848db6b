#include "filter.h"

_Static_assert(FROM_COMMON_HEADER && sizeof TITLE == sizeof "a game", "a flag was lost");

void sky(void) { smooth(); }

void crisp(void) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST_MIPMAP_LINEAR); }
