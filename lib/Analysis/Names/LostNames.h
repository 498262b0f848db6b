// Names that are made in view and then kept nowhere, with their objects still alive.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_LOSTNAMES_H
#define OPENGL_TIDY_ANALYSIS_NAMES_LOSTNAMES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct LostName {
  enum Way : uint8_t {
    OnSomePaths, ///< Others delete, keep or return it.
    Overwritten, ///< By a name that is deleted or kept in its stead.
    OnEachRun,   ///< Of code that runs again and again.
    Dropped,     ///< Nothing can use the object any more, or its owner's deletion spares it.
  };
  Way How;
  GlCall Maker;
};

/// Objects that may be made once, and stay in use for the life of the program, are left out.
std::vector<LostName> lostNames(Model &File);

} // namespace opengl_tidy

#endif
