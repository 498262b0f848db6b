// Guesses what was meant by a constant that is out of place, or a name that is misspelt.

#ifndef OPENGL_TIDY_REGISTRY_CONFUSIONS_H
#define OPENGL_TIDY_REGISTRY_CONFUSIONS_H

#include "Registry/Commands.h"
#include "Registry/Constants.h"
#include "Registry/Enums.h"
#include "Registry/Extensions.h"

namespace opengl_tidy::gl {

/// The one of Valid that is most often confused with Wrong, or is named most like it; else null.
const Constant *likelyMeant(const Constant &Wrong, llvm::ArrayRef<uint32_t> Valid,
                            llvm::StringRef Group);
const Constant *likelyMeant(const Constant &Wrong, const EnumRule &Rule, llvm::StringRef Group);

/// The constant that stands for both, as GL_FRONT_AND_BACK does; else null.
const Constant *combinedConstant(uint32_t First, uint32_t Second);

/// For a name that does not exist: the one that is a slip away, or null.
const Extension *nearestExtension(llvm::StringRef Name);
const Command *nearestCommand(llvm::StringRef Name);

} // namespace opengl_tidy::gl

#endif
