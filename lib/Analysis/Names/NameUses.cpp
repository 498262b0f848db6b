// The names of objects that a call is given.

#include "Analysis/Names/NameUses.h"

namespace opengl_tidy {

static bool isNameInput(const gl::Parameter &Each) {
  return Each.Object != gl::ObjectKind::None && (Each.Of.Pointers == 0 || Each.Of.IsConst);
}

bool takesNames(const gl::Command &C) { return llvm::any_of(C.Parameters, isNameInput); }

llvm::SmallVector<NameUse, 2> namesGivenTo(const GlCall &Call) {
  llvm::SmallVector<NameUse, 2> Uses;
  for (const auto [Index, Parameter] : llvm::enumerate(Call.command().Parameters)) {
    if (!isNameInput(Parameter))
      continue;
    const auto Position = static_cast<unsigned>(Index);
    llvm::SmallVector<Value, 2> Given{Call.argument(Position)};
    if (Parameter.Of.Pointers > 0 && Given.front().integer() != 0)
      Given = Call.names().empty() ? decltype(Given){Given.front().element()} : Call.names();
    for (const Value &Each : Given)
      for (const Value &One : Each.alternatives())
        if (!One.integer())
          Uses.push_back({One, Position, Parameter.Object});
  }
  return Uses;
}

bool editsBoundObject(const CallSite &Site) {
  using gl::Action;
  const gl::Effect &Effect = Site.effect();
  return Effect.Subject != gl::ObjectKind::None && !Effect.NameIndex &&
         !llvm::is_contained({Action::None, Action::Generate, Action::Create, Action::Delete,
                              Action::Bind, Action::Draw},
                             Effect.Does);
}

} // namespace opengl_tidy
