// The commands and constants that calls use, which a context must therefore have.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_NEEDS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_NEEDS_H

#include "Analysis/Model.h"
#include "Analysis/Versions/Guards.h"

namespace opengl_tidy {

struct Need {
  gl::Feature Wanted;
  const CallSite *Site;
  /// Absent for the command itself.
  Value Constant;
  /// The instances that need it.
  llvm::SmallVector<Arrival, 1> Places;

  /// The oldest version of the platform on which the call can run without it.
  std::optional<gl::Version> lackingVersion(Model &File, const Platform &On) const;
  /// Whether it is an extension's function that another file loads by hand. That file has tested
  /// for it, and may have put a stand-in in its place.
  bool isLeftToOwnLoader(Model &File, const Platform &On) const;
};

/// The command first. Leaves out what each of these platforms has.
llvm::SmallVector<Need, 2> needsOf(Model &File, const CallSite &Site,
                                   llvm::ArrayRef<Platform> Beyond);

/// "OpenGL 4.5" and "GL_ARB_direct_state_access": what a program on the platform can test for.
llvm::SmallVector<std::string, 3> providersOf(const gl::Feature &Wanted, const Platform &On);

/// "a", "a or b", "a, b or c"
std::string joinWith(llvm::ArrayRef<std::string> Items, llvm::StringRef Conjunction);

} // namespace opengl_tidy

#endif
