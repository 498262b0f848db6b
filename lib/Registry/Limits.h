// The numbers that each numeric parameter takes, whatever the driver.

#ifndef OPENGL_TIDY_REGISTRY_LIMITS_H
#define OPENGL_TIDY_REGISTRY_LIMITS_H

#include "Registry/Commands.h"
#include "Registry/Place.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>

namespace opengl_tidy::gl {

struct Range {
  double Min;
  double Max;
  llvm::ArrayRef<uint32_t> Also = {}; ///< Valid though outside.
};

struct LimitRule {
  Place Where;
  Range Valid;
  llvm::StringRef Expected;                        ///< Completes "it must be ...".
  llvm::ArrayRef<uint32_t> CompatibilityOnly = {}; ///< Also valid, in that profile alone.

  bool rejects(double Value, bool MayBeCompatibility) const;
};

llvm::ArrayRef<LimitRule> limitRules();

/// The rule of the table or else, for a size or count of a core command, that it is not negative.
const LimitRule *findLimitRule(const Command &C, llvm::StringRef Role, ArgumentValues Arguments);

/// The levels of a full mipmap chain whose largest side is Size.
unsigned levelCount(uint64_t Size);

/// Whether a constant, such as GL_MAX_TEXTURE_SIZE, is the name by which glGet* is asked for a
/// limit of the driver.
bool namesLimit(llvm::StringRef ConstantName);

} // namespace opengl_tidy::gl

#endif
