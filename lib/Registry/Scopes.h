// The commands that come in pairs, and what may stand between glBegin and glEnd.

#ifndef OPENGL_TIDY_REGISTRY_SCOPES_H
#define OPENGL_TIDY_REGISTRY_SCOPES_H

#include "Registry/Commands.h"

namespace opengl_tidy::gl {

struct ScopeKind {
  Cmd Opens;
  Cmd Closes;
  /// What the user sees if it is left open, as a clause.
  llvm::StringLiteral Symptom;
};

/// Null unless the core command opens or closes a scope.
const ScopeKind *scopeKindOf(Cmd Id);

bool isAllowedInsideBegin(const Command &C);

} // namespace opengl_tidy::gl

#endif
