// Uses of a buffer's mapped memory after the mapping has ended.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_STALEPOINTERS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_STALEPOINTERS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct StalePointer {
  const clang::Expr *Use;
  const CallSite *Map;
  /// An unmapping, or the buffer's deletion or new storage.
  const CallSite *End;
};

/// The first such use of each mapping.
std::vector<StalePointer> stalePointers(Model &File);

} // namespace opengl_tidy

#endif
