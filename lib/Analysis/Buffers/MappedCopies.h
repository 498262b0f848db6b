// The copies that fill a mapped buffer.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_MAPPEDCOPIES_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_MAPPEDCOPIES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// The calls of memcpy and memmove, in the function of the map, whose destination is its result.
llvm::SmallVector<const clang::CallExpr *, 1> copiesIntoMapping(Model &File, const CallSite &Map);

} // namespace opengl_tidy

#endif
