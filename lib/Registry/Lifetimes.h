// The commands that begin and end the lives of objects.

#ifndef OPENGL_TIDY_REGISTRY_LIFETIMES_H
#define OPENGL_TIDY_REGISTRY_LIFETIMES_H

#include "Registry/Commands.h"

namespace opengl_tidy::gl {

/// Which names a command makes or deletes.
struct NameOperand {
  ObjectKind Kind;
  /// The parameter that is the name or points to the names; none for the result.
  std::optional<unsigned> Index;
  /// The parameter that says how many names are pointed to.
  std::optional<unsigned> Count;
};

std::optional<NameOperand> namesMadeBy(const Command &C);
std::optional<NameOperand> namesDeletedBy(const Command &C);

/// For messages: "vertex array".
llvm::StringRef nounFor(ObjectKind Kind);
Cmd deleterOf(ObjectKind Kind);

} // namespace opengl_tidy::gl

#endif
