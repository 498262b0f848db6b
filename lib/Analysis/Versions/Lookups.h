// The functions that look for an extension by its name.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_LOOKUPS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_LOOKUPS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

class Lookups {
public:
  /// Whether it finds only names with "GL_": a library's lookup, or a helper that hands its name to
  /// one or compares it with whole names.
  bool needsPrefix(Model &File, const clang::FunctionDecl &Lookup);

private:
  llvm::DenseMap<const clang::FunctionDecl *, bool> NeedPrefix;
};

} // namespace opengl_tidy

#endif
