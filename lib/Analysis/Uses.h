// Where else a written constant goes, which decides whether it may be changed.

#ifndef OPENGL_TIDY_ANALYSIS_USES_H
#define OPENGL_TIDY_ANALYSIS_USES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// Whether the origin of a value feeds nothing but this argument of the call, and there only the
/// instances that Accepts. It may pass through conditionals, and through local variables,
/// parameters and results that are read once.
bool feedsOnly(Model &File, const Value &Fed, const CallSite &Site,
               llvm::function_ref<bool(const GlCall &)> Accepts);

} // namespace opengl_tidy

#endif
