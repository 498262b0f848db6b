// How much memory a command reads or writes through a pointer.

#ifndef OPENGL_TIDY_REGISTRY_VALUECOUNTS_H
#define OPENGL_TIDY_REGISTRY_VALUECOUNTS_H

#include "Registry/Commands.h"

namespace opengl_tidy::gl {

/// The size of what a parameter points to: 1 for void, 0 if unknown.
unsigned pointeeBytes(const Parameter &Pointer);

/// The number of values that go with a `pname`, in a setter or a query; 1 unless known.
unsigned valuesTransferred(const Command &Called, uint32_t Pname);

} // namespace opengl_tidy::gl

#endif
