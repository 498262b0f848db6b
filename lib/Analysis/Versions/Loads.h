// The places where a program loads an entry point by its name.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_LOADS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_LOADS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct Load {
  enum Source : uint8_t { Wgl = 1, Glx = 2, Egl = 4, Toolkit = 8, Library = 16, Unknown = 32 };

  /// Starts with "gl", but may be misspelt.
  const clang::StringLiteral *Name;
  const clang::CallExpr *Call;
  const Function *In;
  /// The sources that the call may ask, also through the user's helpers.
  unsigned From;
  /// The commands that the pointer's name and its PFN type stand for, if any.
  const gl::Command *Named = nullptr;
  const gl::Command *Typed = nullptr;
  /// The function loads the type's own command too, so here the type is only borrowed.
  bool IsShared = false;
};

std::vector<Load> findLoads(Model &File);

} // namespace opengl_tidy

#endif
