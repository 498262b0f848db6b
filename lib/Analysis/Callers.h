// The chain of calls that leads to a run of a function.

#ifndef OPENGL_TIDY_ANALYSIS_CALLERS_H
#define OPENGL_TIDY_ANALYSIS_CALLERS_H

#include "Analysis/Engine/Record.h"

namespace opengl_tidy {

/// The run that the analysis started with: of main, or of a function with callers out of view.
const Frame &rootOf(const Frame &Inner);
const Frame &rootOf(const Visit &At);

/// Whether Inner is Outer, or is reached from it.
bool isWithin(const Frame &Inner, const Frame &Outer);

/// The innermost call in the main file that leads to the visit; the visit's own if there is none.
/// clang-tidy shows a finding in another file only if a note is in the main one.
clang::SourceLocation placeInMainFile(const Visit &At, const clang::SourceManager &SM);

} // namespace opengl_tidy

#endif
