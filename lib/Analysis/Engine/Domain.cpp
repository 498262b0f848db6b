// Makes terms and values, and decides comparisons between them.

#include "Analysis/Engine/Domain.h"
#include "llvm/ADT/STLExtras.h"

using namespace clang;

namespace opengl_tidy {

unsigned Domain::ByParts::getHashValue(const Term *Of) {
  uint64_t Hash = Of->Is;
  for (const uint64_t Part :
       {static_cast<uint64_t>(Of->Number), reinterpret_cast<uint64_t>(Of->Left),
        reinterpret_cast<uint64_t>(Of->Right), reinterpret_cast<uint64_t>(Of->Entity)})
    Hash = (Hash ^ (Hash >> 32) ^ Part) * 0x9E3779B97F4A7C15;
  return Hash >> 32;
}

bool Domain::ByParts::isEqual(const Term *A, const Term *B) {
  const auto IsTerm = [](const Term *T) { return T != getEmptyKey() && T != getTombstoneKey(); };
  return A == B || (IsTerm(A) && IsTerm(B) && A->Left == B->Left && A->Right == B->Right &&
                    A->Number == B->Number && A->Entity == B->Entity && A->Is == B->Is);
}

const Term *Domain::intern(Term::Kind Is, int64_t Number, const Term *Left, const Term *Right,
                           const void *Entity) {
  const Term Wanted{Is, false, false, 0, 0, Number, Left, Right, Entity};
  if (const auto Known = Interned.find(&Wanted); Known != Interned.end())
    return *Known;
  const bool HoldsAddress = Is == Term::Address || (Is == Term::Event && Number);
  const uint32_t Born = std::max(Left ? Left->Born : 0, Right ? Right->Born : 0);
  const Term *Made =
      new (Arena) Term{Is, false, HoldsAddress, ++Count, Born, Number, Left, Right, Entity};
  Interned.insert(Made);
  return Made;
}

Term *Domain::symbol(const Producer *From, Term::Kind Is) {
  ++Count;
  return new (Arena) Term{Is, false, false, Count, Count, 0, nullptr, nullptr, From};
}

const Term *Domain::event(const Visit *Setter, const Term *Value, bool IsBinding) {
  return intern(Term::Event, IsBinding, Value, nullptr, Setter);
}

Term *Domain::aggregate(const Term *Rest) {
  Term *Made = symbol(nullptr, Term::Aggregate);
  Made->Left = Rest;
  return Made;
}

const Term *Domain::sum(const Term *Base, int64_t Addend) {
  if (Base->Is == Term::Integer || Base->Is == Term::Sum)
    Addend = static_cast<int64_t>(static_cast<uint64_t>(Addend) + Base->Number);
  if (Base->Is == Term::Integer)
    return integer(Addend);
  if (Base->Is == Term::Sum)
    Base = Base->Left;
  return Addend == 0 ? Base : compound(Term::Sum, Base, nullptr, Addend);
}

Choices Domain::boolean(Condition IsTrue, const Trail *From) {
  if (IsTrue == Always || IsTrue == Never)
    return of(integer(IsTrue == Always), From);
  return copy(Choices({{IsTrue, integer(1), From}, {negate(IsTrue), integer(0), From}}));
}

const Trail *Domain::trail(Trail Step) {
  auto *Made = new (Arena) Trail(Step);
  if (Step.How == Trail::Written || Step.How == Trail::Computed)
    Made->Origin = Made;
  else if (Step.Previous)
    Made->Origin = Step.Previous->Origin;
  return Made;
}

Choices Domain::traced(Choices Value, const Trail &Step) {
  llvm::SmallVector<Choice, 4> Result(Value);
  for (Choice &Each : Result) {
    Trail Next = Step;
    Next.Previous = Each.From;
    Each.From = trail(Next);
  }
  return copy(Choices(Result));
}

Choices Domain::restrict(Choices Value, Condition Path) {
  if (Value.size() == 1 && Value.front().When == Always)
    return Value;
  llvm::SmallVector<Choice, 4> Possible;
  llvm::copy_if(Value, std::back_inserter(Possible),
                [&](const Choice &Each) { return overlap(Each.When, Path); });
  if (Possible.empty())
    return unknown();
  if (Possible.size() == 1)
    return of(Possible.front().What, Possible.front().From);
  return Possible.size() == Value.size() ? Value : copy(Choices(Possible));
}

/// Makes a range start at Lowest, and returns its position.
size_t Domain::splitAt(const Term *Unknown, Partition &Ranges, int64_t Lowest) {
  if (Ranges.empty())
    Ranges.push_back({INT64_MIN, Always, nullptr});
  Range *Holder =
      llvm::partition_point(Ranges, [&](const Range &R) { return R.Lowest <= Lowest; }) - 1;
  if (Holder->Lowest == Lowest)
    return Holder - Ranges.begin();
  const Condition Upper = fresh();
  Questions[Upper] = {Unknown, Lowest};
  const Range Added{Lowest, both(Holder->When, Upper), nullptr};
  Holder->When = both(Holder->When, negate(Upper));
  const size_t Position = Holder - Ranges.begin() + 1;
  Ranges.insert(Holder + 1, Added);
  return Position;
}

Condition Domain::isBelow(const Term *Unknown, int64_t Bound) {
  Partition &Ranges = Partitions[Unknown];
  const size_t Position = splitAt(Unknown, Ranges, Bound);
  Condition Below = Never;
  for (const Range &Each : llvm::ArrayRef(Ranges).take_front(Position))
    Below = either(Below, Each.When);
  return Below;
}

static bool isNeverZero(const Term *What) {
  return llvm::is_contained({Term::Text, Term::Callable, Term::Unique, Term::Address}, What->Is);
}

std::optional<Condition> Domain::sharedTest(size_t OpenTests, BinaryOperatorKind Opcode,
                                            Choices Left, Choices Right) {
  if (OpenTests < 2 || !isThrifty())
    return std::nullopt;
  const Term *Subject = integer(Opcode);
  for (const Choices Side : {Left, Right})
    for (const Choice &Each : Side)
      for (const Term *Part : {Each.What, integer(Each.When)})
        Subject = compound(Term::Operation, Subject, Part, BO_Comma);
  return less(Subject, integer(0));
}

llvm::SmallVector<const Term *, 4> Domain::unknownsSharing(const Term *Subject) {
  llvm::SmallVector<const Term *, 4> Unknowns;
  for (; Subject->Is == Term::Operation && Subject->Number == BO_Comma; Subject = Subject->Left)
    if (Subject->Right->isVague())
      Unknowns.push_back(Subject->Right);
  return Unknowns;
}

Condition Domain::isTrue(const Term *What) { return negate(equal(What, integer(0))); }

Condition Domain::isTrue(Choices Value) {
  const auto IsOpen = [](const Choice &Each) { return Each.What->isVague(); };
  const std::optional<Condition> Shared =
      sharedTest(llvm::count_if(Value, IsOpen), BO_NE, Value, of(integer(0)));
  Condition Result = Never;
  for (const Choice &Each : Value)
    Result = either(Result, both(Each.When, Shared && IsOpen(Each) ? *Shared : isTrue(Each.What)));
  return Result;
}

/// Whether an address is that of a variable in view, or of a part of one that is known exactly.
static bool isExactAddress(const Term *What) {
  for (; What->Is == Term::Address && What->Left; What = What->Left)
    if (What->Right->Is != Term::Key && What->Right->Is != Term::Integer)
      return false;
  return What->Is == Term::Address;
}

Condition Domain::equal(const Term *A, const Term *B, const Trail *Written) {
  if (A == B)
    return Always;
  if (A->isNumber() && B->isNumber())
    return (A->Is == Term::Real || B->Is == Term::Real) && A->real() == B->real() ? Always : Never;
  if (A->isNumber() || (!B->isNumber() && A->Id > B->Id))
    std::swap(A, B);
  // Programs also write -1 for "no name", and no driver counts that far.
  const bool IsNoName = B->Is == Term::Integer && (B->Number == -1 || B->Number == UINT32_MAX);
  if ((isNeverZero(A) && B->isZero()) || (A->Is == Term::Unique && IsNoName) ||
      (A->Is == Term::Unique && B->Is == Term::Unique) || (isExactAddress(A) && isExactAddress(B)))
    return Never;
  if (B->Is != Term::Integer || B->Number == INT64_MAX)
    return isTrue(compound(Term::Operation, A, B, BO_EQ));
  if (A->Is == Term::Sum)
    return equal(A->Left, calculate(BO_Sub, B, integer(A->Number)));

  Partition &Ranges = Partitions[A];
  splitAt(A, Ranges, B->Number + 1);
  Range &Exact = Ranges[splitAt(A, Ranges, B->Number)];
  if (!Exact.Written)
    Exact.Written = Written;
  return Exact.When;
}

Condition Domain::less(const Term *A, const Term *B) {
  if (A == B)
    return Never;
  if (A->Is == Term::Integer && B->Is == Term::Integer)
    return A->Number < B->Number ? Always : Never;
  if (A->isNumber() && B->isNumber())
    return A->real() < B->real() ? Always : Never;
  if (A->Is == Term::Unique && B->Is == Term::Integer && B->Number <= 1)
    return Never;
  if (B->Is == Term::Unique && A->Is == Term::Integer && A->Number <= 0)
    return Always;
  if (B->Is == Term::Integer)
    return isBelow(A, B->Number);
  if (A->Is == Term::Integer && A->Number != INT64_MAX)
    return negate(isBelow(B, A->Number + 1));
  if (isExactAddress(A) && isExactAddress(B) && A->Left == B->Left && A->Right->Is == Term::Integer)
    return less(A->Right, B->Right);
  return isTrue(compound(Term::Operation, A, B, BO_LT));
}

llvm::SmallVector<Choice, 2> Domain::narrow(const Term *Unknown, Condition Path) {
  llvm::SmallVector<Choice, 2> Constants;
  const auto Found = Partitions.find(Unknown);
  if (Found == Partitions.end())
    return Constants;
  for (const Range &Each : Found->second) {
    if (!overlap(Each.When, Path))
      continue;
    if (!Each.Written)
      return {};
    Constants.push_back({Each.When, integer(Each.Lowest), Each.Written});
  }
  return Constants;
}

std::optional<int64_t> foldOperation(BinaryOperatorKind Opcode, int64_t A, int64_t B) {
  const auto Bits = static_cast<uint64_t>(A);
  const bool Divides = B != 0 && (B != -1 || A != INT64_MIN);
  const bool Shifts = B >= 0 && B < 64;
  switch (Opcode) {
  case BO_Add:
    return Bits + B;
  case BO_Sub:
    return Bits - B;
  case BO_Mul:
    return Bits * B;
  case BO_Div:
    return Divides ? std::optional(A / B) : std::nullopt;
  case BO_Rem:
    return Divides ? std::optional(A % B) : std::nullopt;
  case BO_Shl:
    return Shifts ? std::optional<int64_t>(Bits << B) : std::nullopt;
  case BO_Shr:
    return Shifts ? std::optional(A >> B) : std::nullopt;
  case BO_And:
    return A & B;
  case BO_Or:
    return A | B;
  case BO_Xor:
    return A ^ B;
  default:
    return std::nullopt;
  }
}

const Term *Domain::calculate(BinaryOperatorKind Opcode, const Term *A, const Term *B) {
  if (A->Is == Term::Integer && B->Is == Term::Integer)
    if (const std::optional<int64_t> Folded = foldOperation(Opcode, A->Number, B->Number))
      return integer(*Folded);
  if (A->Is == Term::Integer && (Opcode == BO_Add || Opcode == BO_Mul || Opcode == BO_And))
    std::swap(A, B);
  if (B->Is == Term::Integer) {
    if (Opcode == BO_Add || Opcode == BO_Sub)
      return sum(A, *foldOperation(Opcode, 0, B->Number));
    if (B->Number == 0 && (Opcode == BO_Mul || Opcode == BO_And))
      return B;
    // A test of flags that have just been set or cleared.
    if (Opcode == BO_And && A->Is == Term::Operation && A->Right->Is == Term::Integer) {
      const int64_t Common = A->Right->Number & B->Number;
      if (A->Number == BO_And)
        return calculate(BO_And, A->Left, integer(Common));
      if (A->Number == BO_Or && (Common == B->Number || Common == 0))
        return Common == 0 ? calculate(BO_And, A->Left, B) : B;
    }
  }
  if (Opcode == BO_Add && A->Is == Term::Sum)
    return sum(calculate(BO_Add, A->Left, B), A->Number);
  return compound(Term::Operation, A, B, Opcode);
}

} // namespace opengl_tidy
