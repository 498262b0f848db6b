// Makes a method put back the bindings that it changes.

#ifndef OPENGL_TIDY_REWRITE_SAVEDBINDINGS_H
#define OPENGL_TIDY_REWRITE_SAVEDBINDINGS_H

#include "Analysis/Names/HiddenBinds.h"
#include "Rewrite/Rewriter.h"

namespace opengl_tidy {

/// Reads each binding before the first bind, and binds it again after the last edit.
Fix saveAndRestore(Model &File, const HiddenBinding &Hidden);

} // namespace opengl_tidy

#endif
