// What a check knows of one value, and where the value came from.

#include "Analysis/Value.h"
#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Flow.h"
#include "Analysis/Source.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>

using namespace clang;

namespace opengl_tidy {

Value::Value(Flow &Owner, const Visit &At, Condition When, Choices Alternatives)
    : Owner(&Owner), At(&At), When(When), Alternatives(Owner.D.restrict(Alternatives, When)) {}

Value Value::related(Choices Other) const {
  Value Result(*Owner, *At, When, Other);
  Result.Argument = Argument;
  Result.Group = Group;
  Result.IsCertain = IsCertain;
  return Result;
}

const Term *Value::term() const {
  const auto IsLikeFirst = [&](const Choice &C) { return C.What == Alternatives.front().What; };
  return exists() && llvm::all_of(Alternatives, IsLikeFirst) ? Alternatives.front().What : nullptr;
}

SmallVector<Value, 2> Value::alternatives() const {
  SmallVector<Value, 2> Result;
  for (const Choice &Each : Alternatives) {
    Value &One = Result.emplace_back(related(Owner->D.of(Each.What, Each.From)));
    One.When = Owner->D.both(When, Each.When);
    One.IsCertain &= term() != nullptr;
  }
  return Result;
}

std::optional<double> Value::real() const {
  const Term *What = term();
  return What && What->isNumber() ? std::optional(What->real()) : std::nullopt;
}

std::optional<int64_t> Value::integer() const {
  if (const Term *What = term(); What && What->Is == Term::Integer)
    return What->Number;
  const std::optional<double> Number = real();
  if (Number && std::abs(*Number) < 0x1p62 && *Number == std::trunc(*Number))
    return static_cast<int64_t>(*Number);
  return std::nullopt;
}

std::optional<uint32_t> Value::constant() const {
  const std::optional<int64_t> Number = integer();
  return Number ? std::optional(static_cast<uint32_t>(*Number)) : std::nullopt;
}

bool Value::isOneOf(ArrayRef<uint32_t> Constants) const {
  const std::optional<uint32_t> Known = constant();
  return Known && llvm::is_contained(Constants, *Known);
}

std::optional<int64_t> Value::base() const {
  const Term *What = term();
  return What && What->Is == Term::Sum ? std::optional(What->Number) : std::nullopt;
}

std::optional<StringRef> Value::text() const {
  const Term *What = term();
  if (What && What->Is == Term::Text && What->entity<StringLiteral>()->getCharByteWidth() == 1)
    return What->entity<StringLiteral>()->getString();
  return std::nullopt;
}

bool Value::isSameAs(const Value &Other) const {
  if (!exists() || !Other.exists())
    return false;
  Domain &D = Owner->D;
  const Condition Shared = D.both(When, Other.When);
  for (const Choice &A : Alternatives)
    for (const Choice &B : Other.Alternatives)
      if (A.What != B.What &&
          !D.implies(D.both(Shared, D.both(A.When, B.When)), D.equal(A.What, B.What)))
        return false;
  return Shared != Never || (term() && term() == Other.term());
}

bool Value::isNeverZero() const {
  return exists() && Owner->D.implies(When, Owner->D.isTrue(Alternatives));
}

bool Value::canOccurWith(const Value &Other) const {
  return exists() && Other.exists() && Owner->D.overlap(When, Other.When);
}

bool Value::mayBe(int64_t Number) const {
  return !exists() || llvm::any_of(Alternatives, [&](const Choice &Each) {
    Domain &D = Owner->D;
    return D.overlap(D.both(When, Each.When), D.equal(Each.What, D.integer(Number)));
  });
}

const Trail *Value::firstStep() const {
  return Alternatives.size() == 1 && Alternatives.front().From ? Alternatives.front().From->Origin
                                                               : nullptr;
}

const Expr *Value::origin() const { return firstStep() ? firstStep()->Where : nullptr; }

const Function *Value::originFunction() const { return firstStep() ? firstStep()->Owner : nullptr; }

SmallVector<const Trail *, 4> Value::trail() const {
  SmallVector<const Trail *, 4> Steps;
  if (Alternatives.size() == 1)
    for (const Trail *Step = Alternatives.front().From; Step; Step = Step->Previous)
      Steps.push_back(Step);
  return Steps;
}

const gl::Constant *Value::spelling() const {
  const gl::Constant *Named = origin() ? constantNamedBy(*origin(), Owner->Context) : nullptr;
  // The user's own GL_BLEND may have any value.
  return Named && is(static_cast<uint32_t>(Named->Value)) ? Named : nullptr;
}

std::string Value::name() const {
  if (const gl::Constant *Named = spelling())
    return Named->Name.str();
  const std::optional<int64_t> Number = integer();
  if (!Number)
    return real() ? llvm::formatv("{0}", *real()).str() : "this value";
  if (*Number < 0x100)
    return std::to_string(*Number);
  const gl::Constant *Fitting = Group.empty() ? nullptr : gl::constantFor(*Number, Group);
  if (!Fitting && !Group.empty() && !operation())
    Fitting = gl::constantFor(*Number);
  if (Fitting)
    return Fitting->Name.str();
  return Group.empty() ? std::to_string(*Number) : "0x" + llvm::utohexstr(*Number, false, 4);
}

std::optional<Value::Operation> Value::operation() const {
  const Trail *Step = firstStep();
  const auto *Binary = Step ? dyn_cast<BinaryOperator>(Step->Where) : nullptr;
  if (!Binary || Step->How != Trail::Computed)
    return std::nullopt;
  const auto Operand = [&](const Choice &Each) {
    return Each.What ? related(Owner->D.of(Each.What, Each.From)) : Value();
  };
  return Operation{Binary,
                   Binary->isCompoundAssignmentOp()
                       ? BinaryOperator::getOpForCompoundAssignment(Binary->getOpcode())
                       : Binary->getOpcode(),
                   Operand(Step->Left), Operand(Step->Right)};
}

std::optional<Value::Source> Value::source() const {
  const Term *What = term();
  // An element of an array that a call filled.
  while (What && What->Is == Term::Part && What->Right->Is != Term::Key &&
         (What->Left->Is == Term::Part || What->Left->producer()))
    What = What->Left;
  const Producer *From = What ? What->producer() : nullptr;
  if (!From || !From->Call)
    return std::nullopt;
  Source Result{From->Call, From->Callee, From->Site, {}, From->Output, From->At};
  for (const Choices Each : From->Arguments)
    Result.Arguments.push_back(Value(*Owner, *At, When, Each));
  return Result;
}

Value Value::element(int64_t Index) const {
  if (!exists())
    return {};
  Memory &Mem = Owner->Mem;
  return related(Mem.load(At->Before, Mem.map(Alternatives, [&](const Choice &Each) {
    return Owner->D.of(Mem.advance(Each.What, Owner->D.integer(Index)));
  })));
}

Value Value::member(const FieldDecl &Field) const {
  return exists() ? related(Owner->Mem.select(Alternatives, Owner->Mem.fieldKey(Field))) : Value();
}

static const ValueDecl *variableOf(const Term *What) {
  // A conversion has a type for its second operand.
  if (What && What->Is == Term::Operation && What->Right->Is == Term::Key)
    What = What->Left;
  if (!What || What->Is != Term::Part || What->Right->Is != Term::Key || What->Right->Number != 0)
    return nullptr;
  const auto *Named = What->Right->entity<Decl>();
  return isa<FieldDecl, VarDecl>(Named) ? cast<ValueDecl>(Named) : nullptr;
}

const ValueDecl *Value::variable() const { return variableOf(term()); }

Value Value::holder() const {
  for (const Term *What = variable() ? term() : nullptr; What && What->Right; What = What->Left)
    if (What->Right->Is == Term::Pointee)
      return related(Owner->D.of(What->Right->Left));
  return {};
}

SmallVector<Value, 2> Value::storedConstants() const {
  SmallVector<Value, 2> Result;
  llvm::SmallSetVector<const ValueDecl *, 4> Variables;
  const auto Consider = [&](const Choice &Each) {
    if (const ValueDecl *Copied = variableOf(Each.What)) {
      Variables.insert(Copied);
    } else if (Each.What->isNumber() && Owner->D.overlap(When, Owner->D.equal(term(), Each.What))) {
      Result.push_back(related(Owner->D.of(Each.What, Each.From)));
      Result.back().IsCertain = false;
    }
  };
  if (variable())
    Variables.insert(variable());
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (size_t Index = 0; Index < Variables.size(); ++Index) {
    const ValueDecl *Each = Variables[Index];
    const auto *Field = dyn_cast<FieldDecl>(Each);
    if (const Expr *Initializer =
            Field ? Field->getInClassInitializer() : cast<VarDecl>(Each)->getAnyInitializer())
      llvm::for_each(Owner->Engine->peek(*Initializer), Consider);
    llvm::for_each(Owner->Seen.Stores.lookup(Each->getCanonicalDecl()), Consider);
  }
  return Result;
}

} // namespace opengl_tidy
