// The list of checks, from checks/Checks.def.

#ifndef OPENGL_TIDY_CHECK_MANIFEST_H
#define OPENGL_TIDY_CHECK_MANIFEST_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <memory>

namespace opengl_tidy {

class GlCheck;

/// A notice is about the analysis, not the code, and never fails a run.
enum class Kind : uint8_t { Bug, Portability, Speed, Modernize, Notice };

/// A general check yields where a specific one reports the same mistake.
enum class Breadth : uint8_t { Specific, General };

struct CheckInfo {
  /// With its prefix.
  llvm::StringLiteral Name;
  Kind Finds;
  Breadth Scope;
  std::unique_ptr<GlCheck> (*Create)();
};

/// Where fixes overlap, the check that comes first has its turn first.
llvm::ArrayRef<CheckInfo> manifest();

} // namespace opengl_tidy

#endif
