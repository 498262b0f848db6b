// Matches a rule's place against a call.

#include "Registry/Place.h"
#include "Registry/Sets.h"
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

bool Place::holds(const Command &C, ArgumentValues Arguments) const {
  if (WhenRole.empty())
    return true;
  const std::optional<int64_t> Other = C.indexOf(WhenRole) ? Arguments(WhenRole) : std::nullopt;
  return Other && llvm::is_contained(WhenValues, *Other);
}

bool isIgnored(const Command &C, llvm::StringRef Role, ArgumentValues Arguments) {
  static constexpr Place Ignored[] = {
      {"FramebufferTexture* NamedFramebufferTexture*", "textarget level layer", "texture", Of<0>},
      {"BindBufferRange", "offset size", "buffer", Of<0>},
  };
  return llvm::any_of(Ignored, [&](const Place &Each) { return Each.matches(C, Role, Arguments); });
}

} // namespace opengl_tidy::gl
