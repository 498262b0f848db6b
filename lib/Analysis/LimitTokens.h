// Finds the names of limits, such as GL_MAX_TEXTURE_SIZE, that are used as numbers.

#ifndef OPENGL_TIDY_ANALYSIS_LIMITTOKENS_H
#define OPENGL_TIDY_ANALYSIS_LIMITTOKENS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct LimitToken {
  const clang::Expr *Token;
  const gl::Constant *Name;
  const Function *In;
};

/// Those that are compared by size, computed with, printed or taken as the length of an array, in
/// functions that mention OpenGL.
std::vector<LimitToken> limitsUsedAsNumbers(Model &File);

} // namespace opengl_tidy

#endif
