// Pairs each glBegin, push and the like with the calls that close it, path by path.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_OPENSCOPES_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_OPENSCOPES_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"
#include "Registry/Scopes.h"

namespace opengl_tidy {

struct ScopeFault {
  enum Kind : uint8_t {
    SomePaths,   ///< Other closes it on the other paths
    EveryPath,   ///< Other, if any, is a later call that closes something else
    InsideBegin, ///< Other is not allowed there
    NeverOpened  ///< Open is the closing call
  };
  Kind Is;
  const Event *Open;
  /// The opening call, or the call of the helper that makes it, in the function that is at fault.
  const clang::Expr *Where;
  const Event *Other;
};

std::vector<ScopeFault> findScopeFaults(Model &File);

} // namespace opengl_tidy

#endif
