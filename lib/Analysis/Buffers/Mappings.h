// How a buffer is mapped, and what the mapping function does with the pointer.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_MAPPINGS_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_MAPPINGS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// As bits, also for glMapBuffer. None if it has bits of another mask, which others report.
std::optional<uint32_t> accessOf(const GlCall &Map);

/// The calls of memcpy and memmove, in the function of the map, whose destination is its result.
llvm::SmallVector<const clang::CallExpr *, 1> copiesIntoMapping(Model &File, const CallSite &Map);
/// The first use of the result that writes through it, or null. FollowsVariable takes in the uses
/// of the variable that keeps it.
const clang::Stmt *writeThroughMapping(Model &File, const CallSite &Map, bool FollowsVariable);

} // namespace opengl_tidy

#endif
