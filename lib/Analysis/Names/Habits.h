// What the name and the callers of a function say about how often it runs.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_HABITS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_HABITS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// `main`, `initScene`, `R_Setup`
bool soundsLikeStartUp(const Function &F);
/// `onResize`, `reloadShaders`, `drawText`
bool soundsRepeated(const Function &F);
/// Whatever its name: whether it has one call, in no loop, in `main` or in such a function.
bool runsOnce(Model &File, const Function &F);

} // namespace opengl_tidy

#endif
