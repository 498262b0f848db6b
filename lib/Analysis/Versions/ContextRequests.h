// The contexts that a file asks its window library for.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_CONTEXTREQUESTS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_CONTEXTREQUESTS_H

#include "Analysis/Flow.h"

namespace opengl_tidy {

struct ContextRequest {
  /// Unset where the code leaves the choice to the library, or to code out of view.
  std::optional<bool> IsEs;
  std::optional<bool> IsCore;
  std::optional<gl::Version> Version;
  std::optional<bool> IsDebug;
  /// Where the version is given, else where the context is made.
  clang::SourceLocation Where;
  /// False for hints whose context another file makes, which may add hints of its own.
  bool IsMade = true;
};

/// One for each context that is made, and for each version that it may be made with.
std::vector<ContextRequest> contextRequests(Flow &Values);

} // namespace opengl_tidy

#endif
