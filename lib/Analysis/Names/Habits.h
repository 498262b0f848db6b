// What the name of a function says about how often it runs.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_HABITS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_HABITS_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

/// `main`, `initScene`, `R_Setup`
bool soundsLikeStartUp(const Function &F);
/// `onResize`, `reloadShaders`, `drawText`
bool soundsRepeated(const Function &F);

} // namespace opengl_tidy

#endif
