// State that a file sets once and leaves.

#include "Analysis/Frames/StandingState.h"

namespace opengl_tidy {

const StandingState::Switches &StandingState::switchesOf(uint32_t Capability) {
  const auto [Entry, IsNew] = Known.try_emplace(Capability);
  Switches &Found = Entry->second;
  if (!IsNew)
    return Found;
  for (const CallSite &Site : File.calls()) {
    Found.MayDisable |= Site.is(gl::Cmd::PopAttrib);
    const bool Enables = Site.does(gl::Action::Enable);
    if (!Enables && !Site.does(gl::Action::Disable))
      continue;
    for (const GlCall &Call : File.instances(Site)) {
      const Value Which = Call.argument(0U);
      if (Which.constant().value_or(Capability) != Capability)
        continue;
      (Enables ? Found.MayEnable : Found.MayDisable) = true;
      if (Enables && Which.is(Capability) && !Found.Enabler)
        Found.Enabler = Call;
    }
  }
  return Found;
}

std::optional<GlCall> StandingState::enabler(const State &Now, uint32_t Capability) {
  const Switches &InFile = switchesOf(Capability);
  if (!InFile.Enabler)
    return std::nullopt;
  for (const Fact &Each : Now.enabled(Capability).alternatives()) {
    if (Each.isSet() && Each.is(1))
      return Each.setter();
    if (!Each.isKnown() && !InFile.MayDisable)
      return InFile.Enabler;
  }
  return std::nullopt;
}

std::optional<GlCall> StandingState::setter(const State &Now, gl::Cmd Command) {
  if (const Fact Setting = Now.get(Cell::Setting, {Command}); Setting.isKnown())
    return Setting.setter();
  const auto [Entry, IsNew] = Setters.try_emplace(Command);
  if (IsNew)
    for (const CallSite &Site : File.calls())
      if (Site.is(Command))
        Entry->second.push_back(&Site);
  if (Entry->second.size() != 1)
    return std::nullopt;
  const llvm::ArrayRef<GlCall> Calls = File.instances(*Entry->second.front());
  const auto IsLikeFirst = [&](const GlCall &Each) {
    return Each.argument(0U).constant() == Calls.front().argument(0U).constant();
  };
  if (Calls.empty() || !llvm::all_of(Calls, IsLikeFirst))
    return std::nullopt;
  return Calls.front();
}

} // namespace opengl_tidy
