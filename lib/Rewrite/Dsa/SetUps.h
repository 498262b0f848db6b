// Finds the stretches of bind-to-edit code in a file, each with the fix that moves it to DSA.

#ifndef OPENGL_TIDY_REWRITE_DSA_SETUPS_H
#define OPENGL_TIDY_REWRITE_DSA_SETUPS_H

#include "Rewrite/Rewriter.h"

namespace opengl_tidy {

/// Calls that hang together through the binds and the glGen* that they rely on.
struct SetUp {
  /// In the order of the file.
  llvm::SmallVector<const CallSite *, 8> Sites;
  /// The first bind that serves an edit, and the first edit or leftover bind; either may be null.
  const CallSite *Bind = nullptr;
  const CallSite *Edit = nullptr;
  /// May be empty. What remains after it is a set-up of the next round.
  Fix Rewrite;
  /// What the rewrite does and assumes; empty if it is safe.
  std::string Suggestion;
};

/// None unless the target has DSA.
std::vector<SetUp> findSetUps(Model &File);

} // namespace opengl_tidy

#endif
