// Decides which wrong-looking arguments are mistakes, and which stand for paths that never run.

#ifndef OPENGL_TIDY_ANALYSIS_SUSPECTS_H
#define OPENGL_TIDY_ANALYSIS_SUSPECTS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// Whether a value is one of several that a function or table maps some key to. Such a mapping
/// serves many calls, and each of them may see only some of its results.
bool isLookedUp(const Value &Picked);

/// 0, -1, GL_INVALID_ENUM and the like.
bool standsForNothing(const Value &Given);

/// Whether a value is one of those, and stands for "none yet" or "cannot happen": the
/// fallback of a `switch`, or the initial value of a variable that later gets a real one.
bool isPlaceholder(Model &File, const GlCall &Call, unsigned Index, const Value &Given);

/// For a field or global of this file, the one number that is ever put into it; else absent.
Value soleStoredValue(Model &File, const Value &Unknown);

/// The argument if IsWrong holds for it and it is no placeholder. For a field or global of unknown
/// value, the GL constants stored in it for which that holds, if it serves no other purpose.
llvm::SmallVector<Value, 1> wrongValues(Model &File, const GlCall &Call, unsigned Index,
                                        llvm::function_ref<bool(const Value &)> IsWrong);

} // namespace opengl_tidy

#endif
