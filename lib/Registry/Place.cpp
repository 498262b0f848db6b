// Matches a rule's place against a call.

#include "Registry/Place.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace opengl_tidy::gl {

bool Place::covers(const Command &C, llvm::StringRef Role) const {
  // Nearly every rule fails the first test, which is the cheap one.
  if (!Roles.contains(Role) || !llvm::is_contained(llvm::split(Roles, ' '), Role))
    return false;
  const Command &Core = command(C.Canonical);
  const llvm::StringRef Name = Core.Name.drop_front(2);
  return llvm::any_of(llvm::split(Commands, ' '), [&](llvm::StringRef Pattern) {
    if (!Pattern.consume_back("*"))
      return Name == Pattern;
    return Name.starts_with(Pattern) &&
           (Core.Provided.inAnyVersion() ||
            Core.Provided.ExtensionNames.contains("GL_EXT_direct_state_access"));
  });
}

bool Place::matches(const Command &C, llvm::StringRef Role, ArgumentValues Arguments) const {
  if (!covers(C, Role))
    return false;
  if (WhenRole.empty())
    return true;
  const std::optional<int64_t> Other = C.indexOf(WhenRole) ? Arguments(WhenRole) : std::nullopt;
  return Other && llvm::is_contained(WhenValues, *Other);
}

} // namespace opengl_tidy::gl
