// Signs that a program uses a feature only where it is there, though no guard can be followed.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_OPTIONALPATHS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_OPTIONALPATHS_H

#include "Analysis/Versions/Needs.h"
#include "llvm/ADT/StringSet.h"

namespace opengl_tidy {

class OptionalPaths {
public:
  explicit OptionalPaths(Model &File);

  /// Whether some code in view asks the driver for an extension that has the feature.
  bool isAskedFor(const gl::Feature &Wanted) const;
  /// A large program asks for the oldest context that it can use, and chooses its newer paths
  /// through settings and virtual calls. Never true for a target that the user has stated.
  bool mayBeChosenElsewhere(const Need &Needed) const;

private:
  Model &File;
  llvm::StringSet<> Asked;
  bool Adapts;
};

} // namespace opengl_tidy

#endif
