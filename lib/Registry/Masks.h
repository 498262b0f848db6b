// The bits that each mask parameter takes.

#ifndef OPENGL_TIDY_REGISTRY_MASKS_H
#define OPENGL_TIDY_REGISTRY_MASKS_H

#include "Registry/Commands.h"
#include "Registry/Place.h"
#include "llvm/ADT/ArrayRef.h"
#include <cstdint>

namespace opengl_tidy::gl {

struct MaskRule {
  Place Where;
  llvm::ArrayRef<uint32_t> Bits; ///< Those of any version or extension.
  bool HasAllBits = false;       ///< 0xFFFFFFFF has a name, such as GL_ALL_BARRIER_BITS.
  bool IgnoresOtherBits = false; ///< Else they are GL_INVALID_VALUE.

  /// The bits of Value that mean nothing here.
  uint32_t strayBits(uint32_t Value) const;
};

llvm::ArrayRef<MaskRule> maskRules();
const MaskRule *findMaskRule(const Command &C, llvm::StringRef Role);

} // namespace opengl_tidy::gl

#endif
