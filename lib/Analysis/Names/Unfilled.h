// Textures and buffers that are put to use and never get storage.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_UNFILLED_H
#define OPENGL_TIDY_ANALYSIS_NAMES_UNFILLED_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct Unfilled {
  GlCall Maker;
  /// The first call that needs the storage.
  const CallSite *Use;
};

/// Only objects that no code out of view can name, or find bound. Attachments are left out.
std::vector<Unfilled> findUnfilled(Model &File, gl::ObjectKind Kind);

} // namespace opengl_tidy

#endif
