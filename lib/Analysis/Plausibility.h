// Paths that exist only because the analysis does not see how two tests go together.

#ifndef OPENGL_TIDY_ANALYSIS_PLAUSIBILITY_H
#define OPENGL_TIDY_ANALYSIS_PLAUSIBILITY_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// Paths are those of a finding, among those that Reach its place. False if they need two tests of
/// one field, global or getter to disagree, as in `if (kind == Cube) { other(); if (kind == Volume)
/// ... }`: the call in between could change it, but rarely does. Also false if they are picked by a
/// test whose bearing on another is beyond the analysis, as that of `v.empty()` on `v.size() == 0`.
/// This is for withholding findings; no fix may rest on it.
bool isPlausible(Model &File, Condition Paths, Condition Reach);

/// Whether the paths have a test of a field, global or getter whose value is unknown.
bool dependsOnLastingState(Model &File, Condition Paths);

} // namespace opengl_tidy

#endif
