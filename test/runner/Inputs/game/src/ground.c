#include "filter.h"

_Static_assert(FROM_COMMON_HEADER && sizeof TITLE == sizeof "a game", "a flag was lost");

void ground(void) { smooth(); }
