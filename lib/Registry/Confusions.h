// Guesses which constant was meant by one that is out of place.

#ifndef OPENGL_TIDY_REGISTRY_CONFUSIONS_H
#define OPENGL_TIDY_REGISTRY_CONFUSIONS_H

#include "Registry/Constants.h"
#include "Registry/Enums.h"

namespace opengl_tidy::gl {

/// The one of Valid that is most often confused with Wrong, or is named most like it; else null.
const Constant *likelyMeant(const Constant &Wrong, llvm::ArrayRef<uint32_t> Valid,
                            llvm::StringRef Group);
const Constant *likelyMeant(const Constant &Wrong, const EnumRule &Rule, llvm::StringRef Group);

/// The constant that stands for both, as GL_FRONT_AND_BACK does; else null.
const Constant *combinedConstant(uint32_t First, uint32_t Second);

} // namespace opengl_tidy::gl

#endif
