// Look-ups in the generated tables of commands.

#include "Registry/Commands.h"
#include "Registry/Table.h"

namespace opengl_tidy::gl {
namespace {

#define TYPE(Base, Pointers, IsConst, Spelling) {Scalar::Base, Pointers, IsConst, text(Spelling)}

constexpr Parameter ParameterTable[] = {
#define PARAMETER(Role, Of, Object, Group, Length)                                                 \
  {text(Role), Of, ObjectKind::Object, text(Group), text(Length)},
#include "Registry/Generated/Parameters.inc"
#undef PARAMETER
};

constexpr Command CommandTable[] = {
#define COMMAND(Id, Canonical, Result, Object, First, Count, Versions, Extensions)                 \
  {Cmd::Id,                                                                                        \
   text("gl" #Id),                                                                                 \
   Cmd::Canonical,                                                                                 \
   Result,                                                                                         \
   ObjectKind::Object,                                                                             \
   {ParameterTable + (First), size_t{Count}},                                                      \
   {Versions, text(Extensions)}},
#include "Registry/Generated/Commands.inc"
#undef COMMAND
};

#undef TYPE

} // namespace

std::optional<unsigned> Command::indexOf(llvm::StringRef Role) const {
  for (unsigned I = 0; I < Parameters.size(); ++I)
    if (Parameters[I].Role == Role)
      return I;
  return std::nullopt;
}

const Command &command(Cmd Id) { return CommandTable[static_cast<size_t>(Id)]; }

llvm::ArrayRef<Command> commands() { return CommandTable; }

const Command *findCommand(llvm::StringRef Name) {
  const Command *Found = findCommandIgnoringCase(Name);
  return Found && Found->Name == Name ? Found : nullptr;
}

const Command *findCommandIgnoringCase(llvm::StringRef Name) {
  if (!Name.starts_with_insensitive("gl"))
    return nullptr;
  const Command *Found = llvm::partition_point(
      CommandTable, [&](const Command &C) { return C.Name.compare_insensitive(Name) < 0; });
  return Found != commands().end() && Found->Name.equals_insensitive(Name) ? Found : nullptr;
}

} // namespace opengl_tidy::gl
