// Bindings that the whole file keeps at 0 between its functions.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_RESTINGBINDINGS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_RESTINGBINDINGS_H

#include "Analysis/Model.h"
#include <map>

namespace opengl_tidy {

/// A function starts in unknown state. But if each one that binds an object ends by binding 0, that
/// is what the others find.
class RestingBindings {
public:
  explicit RestingBindings(Model &File) : File(File) {}

  /// For a call that no bind or unseen code precedes in its timeline. Target is 0 if it has none.
  bool findsNothing(const GlCall &Call, gl::ObjectKind Kind, uint32_t Target);

private:
  enum class Habit : uint8_t { NeverBinds, Unbinds, LeavesBound };
  Habit habitOf(gl::ObjectKind Kind, uint32_t Target);

  Model &File;
  std::optional<bool> IsWhole;
  std::map<std::pair<gl::ObjectKind, uint32_t>, Habit> Known;
};

} // namespace opengl_tidy

#endif
