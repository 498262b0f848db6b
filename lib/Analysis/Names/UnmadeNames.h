// Variables that are bound as objects although nothing ever puts a name into them.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_UNMADENAMES_H
#define OPENGL_TIDY_ANALYSIS_NAMES_UNMADENAMES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct UnmadeName {
  const clang::ValueDecl *Variable;
  /// The first bind.
  const CallSite *Bind;
};

/// Only variables that no code out of view can write. One that starts as 0 counts if the file
/// also deletes it, or gives storage to it.
std::vector<UnmadeName> findUnmadeNames(Model &File);

} // namespace opengl_tidy

#endif
