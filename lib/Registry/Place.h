// Says which arguments a rule is about.

#ifndef OPENGL_TIDY_REGISTRY_PLACE_H
#define OPENGL_TIDY_REGISTRY_PLACE_H

#include "Registry/Commands.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>
#include <optional>

namespace opengl_tidy::gl {

/// Gives the value of a call's argument by role, if it is known.
using ArgumentValues = llvm::function_ref<std::optional<int64_t>(llvm::StringRef Role)>;

struct Place {
  /// Canonical commands without "gl", separated by spaces. "Fog*" stands for the core and
  /// EXT_direct_state_access commands that start so: other extensions reuse such names with
  /// other values.
  llvm::StringRef Commands;
  llvm::StringRef Roles; ///< Separated by spaces.
  /// If not empty, the rule holds only while this other argument has one of WhenValues.
  llvm::StringRef WhenRole = {};
  llvm::ArrayRef<uint32_t> WhenValues = {};

  /// Leaves the condition aside.
  bool covers(const Command &C, llvm::StringRef Role) const;
  /// The condition alone.
  bool holds(const Command &C, ArgumentValues Arguments) const;
  bool matches(const Command &C, llvm::StringRef Role, ArgumentValues Arguments) const {
    return covers(C, Role) && holds(C, Arguments);
  }
};

/// Whether GL pays no attention to an argument, as to the level when a texture is detached.
bool isIgnored(const Command &C, llvm::StringRef Role, ArgumentValues Arguments);

/// The first rule that matches, so tables list the special cases first.
template <typename Rule>
const Rule *findRule(llvm::ArrayRef<Rule> Rules, const Command &C, llvm::StringRef Role,
                     ArgumentValues Arguments) {
  if (isIgnored(C, Role, Arguments))
    return nullptr;
  for (const Rule &Candidate : Rules)
    if (Candidate.Where.matches(C, Role, Arguments))
      return &Candidate;
  return nullptr;
}

} // namespace opengl_tidy::gl

#endif
