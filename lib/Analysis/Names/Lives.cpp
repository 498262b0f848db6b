// What happens to each name that a timeline makes.

#include "Analysis/Names/Lives.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Names/NameUses.h"

namespace opengl_tidy {

using gl::Action;
using gl::ObjectKind;

static void forEachName(Conditions &Paths, Choices Whole, Condition When,
                        llvm::function_ref<void(const Term *, Condition)> Visit) {
  for (const Choice &Each : Whole) {
    if (!Each.What->HoldsAddress)
      continue;
    const Condition Narrowed = Paths.both(When, Each.When);
    if (Each.What->Is == Term::Unique)
      Visit(Each.What, Narrowed);
    Each.What->Children.forEach(
        [&](const Term *, Choices Child) { forEachName(Paths, Child, Narrowed, Visit); });
  }
}

Condition whereHolds(Model &File, Choices Whole, const Term *Name) {
  Condition Found = Never;
  forEachName(File.paths(), Whole, Always, [&](const Term *Each, Condition When) {
    if (Each == Name)
      Found = File.paths().either(Found, When);
  });
  return Found;
}

namespace {

class LifeReader {
public:
  explicit LifeReader(Model &File) : File(File), Paths(File.paths()) {}

  Lives read(const Timeline &Run) {
    for (const Event &At : Run.Events)
      if (At.site())
        readCall(At);
      else if (!All.empty() && (At.isOpaque() || At.kind() == Visit::Library))
        readHandOver(At);
    retainBound(std::nullopt);
    for (auto &[Name, Each] : All)
      Each.MayBeDeleted = NewestVague[static_cast<size_t>(Each.Kind)] >= Name->Id ||
                          NewestVague[static_cast<size_t>(ObjectKind::None)] >= Name->Id;
    return std::move(All);
  }

private:
  Life *find(const Value &Name) {
    auto *const Found = Name.choices().size() == 1 ? All.find(Name.choices()[0].What) : All.end();
    return Found == All.end() ? nullptr : &Found->second;
  }

  void retain(const Value &Name, ObjectKind Parent) {
    for (const Value &One : Name.alternatives())
      // Of a fence or a query only the result is of use, and that needs the name.
      if (Life *Each = find(One);
          Each && Each->Kind != ObjectKind::Sync && Each->Kind != ObjectKind::Query) {
        Each->IsRetained = true;
        Each->Parent = Parent == ObjectKind::None ? Each->Parent : Parent;
      }
  }

  void retainBound(std::optional<ObjectKind> Kind) {
    for (const auto &[Point, Name] : Bound)
      if (!Kind || Point.first == *Kind)
        retain(Name, ObjectKind::None);
  }

  void readHandOver(const Event &At) {
    const auto Note = [&](const Term *Name, Condition When) {
      if (auto *const Found = All.find(Name); Found != All.end())
        Found->second.HandedOut = Paths.either(Found->second.HandedOut, When);
    };
    const auto Read = [&](Choices Given) {
      forEachName(Paths, Given, At.when(), Note);
      for (const Choice &Each : Given) {
        if (Each.What->Is != Term::Address)
          continue;
        // A pointer to an element leads to all the others.
        const bool IsElement = Each.What->Right && Each.What->Right->Is == Term::Integer;
        const Choices Whole = File.flow().domain().of(IsElement ? Each.What->Left : Each.What);
        forEachName(Paths, File.flow().memory().load(At.visit().Before, Whole), At.when(), Note);
      }
    };
    llvm::for_each(At.visit().Arguments, Read);
    Read(At.visit().Object);
    if (soundsFatal(At))
      for (Life &Each : llvm::make_second_range(All))
        Each.HandedOut = Paths.either(Each.HandedOut, At.when());
    // It may draw with what is bound, or attach it.
    if (At.isOpaque())
      retainBound(std::nullopt);
  }

  void readCall(const Event &At) {
    const gl::Effect &Effect = At.site()->effect();
    if (At.does(Action::Generate) || At.does(Action::Create))
      for (const Choices Name : At.visit().Names)
        if (Name.size() == 1 && Name.front().What->Is == Term::Unique)
          All.insert({Name.front().What, {&At, Effect.Subject}});
    if (All.empty())
      return;
    const GlCall Call = At.call();
    if (At.does(Action::Delete))
      return readDeletion(At, Call);
    // Where glIs* denies it, there is no object to lose.
    if (Life *Asked = Call.command().Name.starts_with("glIs") ? find(Call.argument(0U)) : nullptr)
      Asked->HandedOut = Paths.either(
          Asked->HandedOut,
          Paths.both(At.when(), negate(File.flow().domain().isTrue(At.visit().Result))));
    if (At.does(Action::SelectUnit))
      retainBound(ObjectKind::Texture);
    if (At.does(Action::AttribPointer) || At.does(Action::ClientPointer))
      retain(Call.state().binding(ObjectKind::Buffer, gl::ArrayBuffer).value(),
             ObjectKind::VertexArray);
    if (At.does(Action::Bind) && Effect.NameIndex)
      return readBind(Call);
    for (const NameUse &Use : namesGivenTo(Call))
      if (Use.Index != Effect.NameIndex || At.does(Action::None))
        retain(Use.Name, Use.Kind == Effect.Subject ? ObjectKind::None : Effect.Subject);
  }

  void readBind(const GlCall &Call) {
    const ObjectKind Kind = Call.site().effect().Subject;
    const Value Target = Call.argument("target");
    const bool IsPlain = Call.site().argumentCount() == (Target.exists() ? 2 : 1);
    if (Target.is(gl::ElementArrayBuffer))
      retain(Call.object(), ObjectKind::VertexArray);
    else if (IsPlain && (!Target.exists() || Target.constant()))
      Bound[{Kind, Kind == ObjectKind::Framebuffer ? 0 : Target.constant().value_or(0)}] =
          Call.object();
    else
      for (const NameUse &Use : namesGivenTo(Call))
        retain(Use.Name, ObjectKind::None);
  }

  void readDeletion(const Event &At, const GlCall &Call) {
    uint32_t &Newest = NewestVague[static_cast<size_t>(At.site()->effect().Subject)];
    if (At.visit().Names.empty())
      Newest = UINT32_MAX;
    for (const Value &Name : Call.names())
      for (const Choice &Each : Name.choices()) {
        auto *const Found = All.find(Each.What);
        if (Found == All.end()) {
          Newest = std::max(Newest, Each.What->Is == Term::Unique ? 0 : Each.What->Born);
          continue;
        }
        Life &Ended = Found->second;
        Ended.Deleted = Paths.either(Ended.Deleted, Paths.both(At.when(), Each.When));
        Ended.Deletions.push_back(&At);
      }
  }

  Model &File;
  Conditions &Paths;
  Lives All;
  std::map<std::pair<ObjectKind, uint32_t>, Value> Bound;
  /// For each kind, the birth of the newest unknown that was deleted.
  uint32_t NewestVague[static_cast<size_t>(ObjectKind::Sync) + 1] = {};
};

} // namespace

Lives livesIn(Model &File, const Timeline &Run) { return LifeReader(File).read(Run); }

} // namespace opengl_tidy
