// Which storage blocks and images a shader reads and writes.

#ifndef OPENGL_TIDY_SHADERS_GLSL_ACCESSES_H
#define OPENGL_TIDY_SHADERS_GLSL_ACCESSES_H

#include "llvm/ADT/StringRef.h"
#include <optional>
#include <vector>

namespace opengl_tidy::glsl {

struct MemoryAccess {
  bool IsImage = false;
  /// None if no layout qualifier gives it as a number.
  std::optional<int> Binding;
  /// Atomic operations count as writes only: they see each other without a barrier.
  bool Reads = false;
  bool Writes = false;
};

struct MemoryAccesses {
  std::vector<MemoryAccess> All;
  bool HasSampler = false;
};

/// Goes by the words of the text, so it needs no compiler.
void addMemoryAccesses(llvm::StringRef Text, MemoryAccesses &Into);

} // namespace opengl_tidy::glsl

#endif
