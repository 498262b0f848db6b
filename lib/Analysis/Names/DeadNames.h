// Names that a function deletes and yet leaves for others to use.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_DEADNAMES_H
#define OPENGL_TIDY_ANALYSIS_NAMES_DEADNAMES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct DeadName {
  GlCall Deletion;
  /// The bind in another function that gets it from its variable. None if it is returned.
  std::optional<GlCall> Use;
};

/// Only names that are made and then deleted on every path.
std::vector<DeadName> deadNames(Model &File);

} // namespace opengl_tidy

#endif
