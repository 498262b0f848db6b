// Writes down what the interpreter sees, for the checks.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxStoresPerVariable = 32;

Visit *Interpreter::visit(const Invocation &Call) {
  auto *Made = new (D.arena()) Visit{Call.Call, Current->In, Call.Arguments, M, D.now()};
  Made->Callee = Call.Callee;
  Made->Object = Call.Object;
  return Made;
}

Visit *Interpreter::record(Visit::Kind Is, const Invocation &Call) {
  if (IsQuiet || !M.isReached())
    return nullptr;
  Visit *Made = visit(Call);
  Made->Is = Is;
  Seen.Events.push_back(Made);
  return Made;
}

void Interpreter::recordLoop(Visit::Kind Is, const Stmt &Loop) {
  if (Visit *At = Current->In->Runs->MentionsGl ? record(Is, {nullptr}) : nullptr)
    At->Loop = &Loop;
}

void Interpreter::recordAccess(Choices Pointer, const Expr &Where) {
  if (!HasMapped || IsQuiet)
    return;
  for (const Choice &Each : Pointer) {
    const Term *Base = Each.What;
    while (Base->Is == Term::Address && Base->Left)
      Base = Base->Right->Is == Term::Pointee ? Base->Right->Left : Base->Left;
    const Producer *From = Base->producer();
    if (From && From->Site && From->Site->does(gl::Action::Map))
      Seen.MappedAccesses.push_back(
          {From->At, D.both(M.Path, Each.When), &Where, Seen.Events.size()});
  }
}

static const CXXRecordDecl *classMadeBy(const FunctionDecl &Called) {
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Called))
    return Constructor->getParent();
  const TemplateArgumentList *Arguments = Called.getTemplateSpecializationArgs();
  const bool Makes = nameOf(&Called) == "make_unique" || nameOf(&Called) == "make_shared";
  return Makes && Arguments && Arguments->get(0).getKind() == TemplateArgument::Type
             ? Arguments->get(0).getAsType()->getAsCXXRecordDecl()
             : nullptr;
}

void Interpreter::recordEntry(const FunctionDecl *Entered, const Expr *Where) {
  if (const CXXRecordDecl *Class = IsQuiet || !Entered ? nullptr : classMadeBy(*Entered);
      Class && !isInSystemHeader(*Class))
    Seen.Constructions[Class->getCanonicalDecl()].push_back({Current->In, M.Path, Where, {}});
  if (const Function *F = IsQuiet ? nullptr : Graph.find(Entered); F && F->MentionsGl)
    Seen.Entries[F].push_back({Current->In, M.Path, Where, {}});
}

void Interpreter::recordAssignment(const ValueDecl *Variable, const Expr &Where, Choices Value) {
  if (IsQuiet || !Variable || !Variable->getType()->isScalarType() || !M.isReached())
    return;
  auto &Known = Seen.Assignments[Variable->getCanonicalDecl()];
  if (Known.size() < MaxStoresPerVariable)
    Known.push_back({Current->In, M.Path, &Where, Value});
  else if (Known.size() == MaxStoresPerVariable)
    Known.push_back({Current->In, Always, &Where, D.unknown()});
}

/// A value on its way into a variable.
Choices Interpreter::stored(Choices Value, const Expr &Where, const ValueDecl *Variable) {
  recordAssignment(Variable, Where, Value);
  if (llvm::any_of(Value, [](const Choice &Each) { return Each.From; }))
    Value = D.traced(Value, trailAt(Trail::Stored, Where));
  const auto *Plain = dyn_cast_or_null<VarDecl>(Variable);
  if (IsQuiet || !Variable || (Plain && Plain->hasLocalStorage()))
    return Value;
  auto &Known = Seen.Stores[Variable->getCanonicalDecl()];
  for (const Choice &Each : Value) {
    const auto IsSame = [&](const Choice &Other) {
      return Other.What == Each.What &&
             (!Each.What->isNumber() || Other.From->Origin->Where == Each.From->Origin->Where);
    };
    const bool IsConstant = Each.What->isNumber() && Each.From && Each.From->Origin;
    if ((IsConstant || Each.What->Is == Term::Part) && Known.size() < MaxStoresPerVariable &&
        llvm::none_of(Known, IsSame))
      Known.push_back({Always, Each.What, Each.From});
  }
  return Value;
}

} // namespace opengl_tidy
