// What a check knows of GL state at one moment.

#include "Analysis/State/State.h"
#include "Analysis/Flow.h"
#include "Analysis/State/Cells.h"

namespace opengl_tidy {

Fact::Fact(Flow &Owner, const Visit &At, Condition When, Choices Contents)
    : Owner(&Owner), At(&At), When(When), Contents(Owner.domain().restrict(Contents, When)) {}

static bool isEvent(const Choice &Each) { return Each.What->Is == Term::Event; }

bool Fact::isKnown() const {
  return llvm::all_of(Contents, [](const Choice &C) { return isEvent(C) || C.What->isZero(); });
}

bool Fact::isDefault() const {
  return llvm::all_of(Contents, [](const Choice &Each) { return Each.What->isZero(); });
}

bool Fact::isSet() const { return llvm::all_of(Contents, isEvent); }

Value Fact::value() const {
  return {*Owner, *At, When, Cells(Owner->memory(), Owner->domain()).valueOf(Contents)};
}

std::optional<GlCall> Fact::setter() const {
  const void *First = Contents.front().What->Entity;
  if (!llvm::all_of(Contents,
                    [&](const Choice &C) { return isEvent(C) && C.What->Entity == First; }))
    return std::nullopt;
  return GlCall(*Owner, *static_cast<const Visit *>(First), When);
}

llvm::SmallVector<Fact, 2> Fact::alternatives() const {
  Domain &D = Owner->domain();
  llvm::SmallVector<Fact, 2> Result;
  for (const Choice &Each : Contents)
    Result.emplace_back(*Owner, *At, D.both(When, Each.When), D.of(Each.What, Each.From));
  return Result;
}

Choices State::choicesOf(const Key &Given) const {
  Domain &D = Owner->domain();
  if (!Given.Given)
    return D.of(D.integer(Given.Number));
  return Given.Given->exists() ? D.restrict(Given.Given->choices(), When) : D.unknown();
}

Choices State::read(Cell Which, llvm::ArrayRef<Key> Keys) const {
  const Cells Layout(Owner->memory(), Owner->domain());
  Slot Place{Which};
  for (const Key &Each : Keys)
    Place.Keys.push_back(choicesOf(Each));
  // Shaders are keys of a program's attachments.
  if (Which == Cell::Attachment && Keys.size() == 2 && Place.Keys[1][0].What->Is != Term::Sum)
    Place.Keys[1] = Layout.keyOf(Place.Keys[1]);
  return Owner->domain().restrict(Layout.read(Gl, Place), When);
}

Fact State::get(Cell Which, llvm::ArrayRef<Key> Keys) const {
  return {*Owner, *At, When, read(Which, Keys)};
}

State::Listing State::list(Cell Which, llvm::ArrayRef<Key> Keys) const {
  Listing Result{{}, true};
  llvm::SmallSetVector<const Term *, 8> Found;
  for (const Choice &Each : read(Which, Keys)) {
    Result.IsComplete &= (Each.What->Is == Term::Aggregate ? Each.What->Left : Each.What)->isZero();
    Each.What->Children.forEach([&](const Term *Child, Choices) { Found.insert(Child); });
  }
  auto Sorted = Found.takeVector();
  llvm::sort(Sorted, [](const Term *A, const Term *B) {
    const auto Rank = [](const Term *T) {
      return std::pair(!T->isNumber(), T->isNumber() ? T->Number : T->Id);
    };
    return Rank(A) < Rank(B);
  });
  for (const Term *Each : Sorted)
    Result.Keys.emplace_back(*Owner, *At, When, Owner->domain().of(Cells::nameOfKey(Each)));
  return Result;
}

Fact State::binding(gl::ObjectKind Kind, const Key &Target) const {
  const Cells Layout(Owner->memory(), Owner->domain());
  const Slot Place = Layout.binding({When, {}, {}, Gl}, Kind, choicesOf(Target));
  return {*Owner, *At, When, Layout.read(Gl, Place)};
}

Fact State::enabled(uint32_t Capability) const {
  return gl::isPerTextureUnit(Capability)
             ? get(Cell::Enabled, {Capability, get(Cell::ActiveUnit).value()})
             : get(Cell::Enabled, {Capability, 0});
}

State State::under(Condition Also) const {
  return {*Owner, *At, Owner->domain().both(When, Also), Gl};
}

} // namespace opengl_tidy
