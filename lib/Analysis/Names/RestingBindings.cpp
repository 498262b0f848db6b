// Bindings that the whole file keeps at 0 between its functions.

#include "Analysis/Names/RestingBindings.h"
#include "Analysis/Callers.h"
#include "Analysis/Engine/Record.h"
#include "Analysis/Names/Unbinds.h"
#include "Analysis/Queries.h"
#include "Analysis/State/State.h"

namespace opengl_tidy {

RestingBindings::Habit RestingBindings::habitOf(gl::ObjectKind Kind, uint32_t Target) {
  const auto [Entry, IsNew] = Known.try_emplace({Kind, Target}, Habit::NeverBinds);
  if (!IsNew)
    return Entry->second;
  const auto MayHit = [&](const GlCall &Bind) {
    return Target == 0 || Bind.argument("target").mayBe(Target);
  };
  llvm::MapVector<const Function *, const CallSite *> Last;
  for (const CallSite &Site : File.calls())
    if (Site.does(gl::Action::Bind) && Site.effect().Subject == Kind &&
        hasInstance(File, Site, MayHit))
      Last[&Site.function()] = &Site;
  for (const auto &[In, Site] : Last) {
    if (!llvm::all_of(File.instances(*Site), isUnbind))
      return Entry->second = Habit::LeavesBound;
    Entry->second = Habit::Unbinds;
  }
  return Entry->second;
}

bool RestingBindings::findsNothing(const GlCall &Call, gl::ObjectKind Kind, uint32_t Target) {
  const Function &Root = *rootOf(Call.visit()).Runs;
  if (!Root.Callers.empty() || habitOf(Kind, Target) == Habit::LeavesBound)
    return false;
  // A function that binds its own vertex array does not leave the buffer to its caller.
  if (const std::optional<GlCall> Array = Call.state().get(Cell::VertexArray).setter();
      Target == gl::ArrayBuffer && Call.site().effect().Subject == Kind && Array &&
      !isUnbind(*Array) && &Array->frame() == &Call.frame() &&
      habitOf(Kind, Target) == Habit::Unbinds)
    return true;
  if (!IsWhole)
    IsWhole = isWholeProgram(File) && !File.graph().hasUnknownCallbacks();
  return Root.IsAddressTaken && *IsWhole;
}

} // namespace opengl_tidy
