// The constants that each enum parameter, and each pname, takes.

#ifndef OPENGL_TIDY_REGISTRY_ENUMS_H
#define OPENGL_TIDY_REGISTRY_ENUMS_H

#include "Registry/Commands.h"
#include "Registry/Constants.h"
#include "Registry/Place.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>

namespace opengl_tidy::gl {

/// A rule on a pointer parameter is about the elements.
struct EnumRule {
  Place Where;
  llvm::StringRef Noun; ///< What belongs there: "a capability".
  /// The constants of core versions that some API, version or extension allows there, the
  /// commonest first. Those that only extensions define need not be listed.
  llvm::ArrayRef<uint32_t> Values;
  /// What GL raises otherwise; GL_NONE where that depends on the value or the API.
  uint32_t Error = InvalidEnum;
  /// Values lists known mistakes instead, for the parameters that take too many constants.
  bool ListsMistakes = false;

  /// Whether no OpenGL takes the value there. A value that only extensions define, or that a
  /// future one could, is given the benefit of the doubt.
  bool rejects(int64_t Value) const;
  /// Whether the value is known to be right, which is more than not being rejected.
  bool lists(int64_t Value) const;
};

llvm::ArrayRef<EnumRule> enumRules();
/// The constants that core profiles and ES 2 still define but no longer take in some place. Here
/// the Noun says what to do instead.
llvm::ArrayRef<EnumRule> fixedFunctionRules();

inline const EnumRule *findEnumRule(const Command &C, llvm::StringRef Role,
                                    ArgumentValues Arguments) {
  return findRule(enumRules(), C, Role, Arguments);
}

/// How many values a pname of a setter takes; above 1 it needs the command's `v` form.
unsigned valueCount(int64_t Pname);

} // namespace opengl_tidy::gl

#endif
