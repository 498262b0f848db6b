#include "filter.h"

int water(void) { return smooth(), FROM_COMMON_HEADER; }
