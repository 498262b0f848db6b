// Uses of a buffer's mapped memory after the mapping has ended.

#include "Analysis/Names/StalePointers.h"
#include "Analysis/Flow.h"

namespace opengl_tidy {

using gl::Action;

namespace {

struct OpenMapping {
  const Visit *Map;
  /// Whether its buffer is still what its target has, as far as the calls in view tell.
  bool IsStillBound = true;
  const Visit *End = nullptr;
  Condition Ended = Never;
  bool IsReported = false;
};

} // namespace

static bool endsMapping(const GlCall &Call, const GlCall &Map, bool IsStillBound) {
  if (Call.does(Action::Delete))
    return llvm::any_of(Call.names(),
                        [&](const Value &Name) { return Name.isSameAs(Map.object()); });
  // Code out of view, such as that which fills the memory, makes the binding unknown.
  return Call.object().isSameAs(Map.object()) ||
         (Call.does(Action::Unmap) && IsStillBound && Map.argument("target").exists() &&
          Call.argument("target").isSameAs(Map.argument("target")));
}

/// In order. A pointer that is returned to a caller out of view counts as used.
static std::vector<MappedAccess> usesOfMappings(const Record &Seen) {
  std::vector<MappedAccess> Uses = Seen.MappedAccesses;
  for (const auto [Index, At] : llvm::enumerate(Seen.Events)) {
    if (At->Is != Visit::Leave || At->In->Caller || !At->In->Runs->Callers.empty())
      continue;
    for (const Choice &Each : At->Result)
      if (const Producer *From = Each.What->producer();
          From && From->Site && From->Site->does(Action::Map) && At->Result.size() == 1)
        Uses.push_back(
            {From->At, At->Before.Path, Each.From ? Each.From->Where : From->Call, Index});
  }
  llvm::stable_sort(Uses, [](const MappedAccess &A, const MappedAccess &B) {
    return A.EventsBefore < B.EventsBefore;
  });
  return Uses;
}

std::vector<StalePointer> stalePointers(Model &File) {
  constexpr size_t MaxOpenMappings = 16;
  Flow &Analysis = File.flow();
  const Record &Seen = Analysis.record();
  std::vector<StalePointer> Found;
  std::deque<OpenMapping> Open;
  const auto CallOf = [&](const Visit &At) { return GlCall(Analysis, At, At.Before.Path); };
  const auto Pass = [&](const Visit &At) {
    if (At.Site->does(Action::Map))
      Open.push_back({&At});
    if (Open.size() > MaxOpenMappings)
      Open.pop_front();
    const bool MayEnd = At.Site->does(Action::Unmap) || At.Site->does(Action::Delete) ||
                        At.Site->does(Action::Allocate);
    for (OpenMapping &Each : Open) {
      if (At.Site->does(Action::Bind) &&
          CallOf(At).argument("target").isSameAs(CallOf(*Each.Map).argument("target")))
        Each.IsStillBound = CallOf(At).object().isSameAs(CallOf(*Each.Map).object());
      if (MayEnd && endsMapping(CallOf(At), CallOf(*Each.Map), Each.IsStillBound)) {
        Each.Ended = File.paths().either(Each.Ended, At.Before.Path);
        Each.End = &At;
      }
    }
  };

  size_t Next = 0;
  for (const MappedAccess &Use : usesOfMappings(Seen)) {
    for (; Next < Use.EventsBefore; ++Next)
      if (const Visit &At = *Seen.Events[Next];
          At.Site && At.Site->effect().Subject == gl::ObjectKind::Buffer)
        Pass(At);
    for (OpenMapping &Each : Open)
      if (Each.Map == Use.Map && File.paths().overlap(Each.Ended, Use.When) &&
          !std::exchange(Each.IsReported, true))
        Found.push_back({Use.Where, Use.Map->Site, Each.End->Site});
  }
  return Found;
}

} // namespace opengl_tidy
