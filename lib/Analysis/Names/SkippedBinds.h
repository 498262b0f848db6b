// Edits that go to whatever was bound before, though the code around them has another object in
// hand.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_SKIPPEDBINDS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_SKIPPEDBINDS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct SkippedBind {
  GlCall Edit;
  /// The glGen* whose names are not bound yet, or the bind of a texture to another target.
  GlCall Meant;
};

/// Leaves out edits while 0 is bound, and those after the making of a single texture or buffer.
std::vector<SkippedBind> findSkippedBinds(Model &File);

} // namespace opengl_tidy

#endif
