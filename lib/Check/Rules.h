// Finds the rule of the registry's tables that is about an argument of a call.

#ifndef OPENGL_TIDY_CHECK_RULES_H
#define OPENGL_TIDY_CHECK_RULES_H

#include "Analysis/GlCall.h"
#include "Registry/Place.h"

namespace opengl_tidy {

/// Searches a table once for each parameter, and not for each call.
template <typename Rule> class RuleIndex {
public:
  explicit RuleIndex(llvm::ArrayRef<Rule> Table) : Table(Table) {}

  const Rule *find(const GlCall &Call, unsigned Index) {
    const gl::Command &Command = Call.command();
    const llvm::StringRef Role = Command.Parameters[Index].Role;
    const auto [Entry, IsNew] = Candidates.try_emplace({&Command, Index});
    if (IsNew)
      for (const Rule &Each : Table)
        if (Each.Where.covers(Command, Role))
          Entry->second.push_back(&Each);
    const auto Known = [&](llvm::StringRef Other) { return Call.argument(Other).integer(); };
    for (const Rule *Each : Entry->second)
      if (Each->Where.holds(Command, Known))
        return Each;
    return nullptr;
  }

private:
  llvm::ArrayRef<Rule> Table;
  llvm::DenseMap<std::pair<const gl::Command *, unsigned>, llvm::SmallVector<const Rule *, 1>>
      Candidates;
};

/// Whether GL pays no attention to an argument, as to the level when a texture is detached.
inline bool isIgnoredArgument(const GlCall &Call, unsigned Index) {
  return gl::isIgnored(Call.command(), Call.command().Parameters[Index].Role,
                       [&](llvm::StringRef Other) { return Call.argument(Other).integer(); });
}

/// Whether a parameter is ever given a named constant that is not a number.
inline bool takesConstants(const gl::Parameter &Each) {
  return Each.Of.Base == gl::Scalar::Enum || Each.Role == "param" || Each.Role == "internalformat";
}

} // namespace opengl_tidy

#endif
