// Paths that exist only because the analysis has forgotten a variable between two tests of it.

#ifndef OPENGL_TIDY_ANALYSIS_PLAUSIBILITY_H
#define OPENGL_TIDY_ANALYSIS_PLAUSIBILITY_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// False if the paths need two tests of one field, global or getter to disagree, as in
/// `if (kind == Cube) { other(); if (kind == Volume) ... }`. The call in between could change it,
/// but rarely does. Also false if they test a number and need one answer about it from a predicate
/// out of view, as in `if (isCube(kind) && kind == Volume)`, or if a costly function has given two
/// tests of one unknown unrelated answers. This is for withholding findings; no fix may rest on it.
bool isPlausible(Model &File, Condition Paths);

/// Whether the paths have a test of a field, global or getter whose value is unknown.
bool dependsOnLastingState(Model &File, Condition Paths);

} // namespace opengl_tidy

#endif
