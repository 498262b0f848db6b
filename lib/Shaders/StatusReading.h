// What a program does with a status that it has asked for.

#ifndef OPENGL_TIDY_SHADERS_STATUSREADING_H
#define OPENGL_TIDY_SHADERS_STATUSREADING_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// Whether the place is in the argument of a macro that a release build leaves out.
bool isInAssert(clang::SourceLocation Place, const clang::ASTContext &Context);

/// From worst to best.
enum class Reading : uint8_t { Ignored, Asserted, Used };

/// For a call of glGetProgramiv or its kin.
Reading readingOf(Model &File, const Event &Query);

} // namespace opengl_tidy

#endif
