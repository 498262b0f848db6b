// Reads and writes places in a machine.

#include "Analysis/Engine/Memory.h"
#include "Analysis/Engine/Text.h"
#include "clang/AST/Decl.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxEscaped = 48;

void Memory::restart() {
  Start = D.now();
  Escaped.clear();
  Untracked.clear();
  Unread.clear();
}

const Term *Memory::fieldKey(const ValueDecl &Field) {
  const auto *Record = dyn_cast<RecordDecl>(Field.getDeclContext());
  return D.entity(Record && Record->isUnion() ? Term::Variant : Term::Key, &Field);
}

const Term *Memory::dereference(const Term *Pointer) {
  if (Pointer->Is == Term::Address)
    return Pointer;
  return part(part(region(Region::Heap), D.compound(Term::Pointee, Pointer, nullptr)),
              D.integer(0));
}

static bool isElement(const Term *Place) {
  return Place->Left &&
         !llvm::is_contained({Term::Key, Term::Variant, Term::Pointee}, Place->Right->Is);
}

const Term *Memory::advance(const Term *Pointer, const Term *Count) {
  if (Count->isZero())
    return Pointer;
  // A number in a pointer is an offset into a buffer object.
  if (Pointer->Is == Term::Integer)
    return D.compound(Term::Operation, Pointer, Count, BO_Add);
  const Term *Place = dereference(Pointer);
  if (isElement(Place))
    return part(Place->Left, D.calculate(BO_Add, Place->Right, Count));
  escape(nullptr, Place);
  return D.symbol();
}

Choices Memory::selectOne(const Term *Whole, const Term *Selector) {
  if (Whole->isZero())
    return D.of(D.integer(0));
  if (Whole->Is != Term::Aggregate)
    return D.of(D.compound(Term::Part, Whole, Selector));
  if (const Choices Known = Whole->Children.find(Selector); !Known.empty())
    return Known;
  if (Selector->isExact() || Whole->Children.empty())
    return selectOne(Whole->Left, Selector);

  // An unknown index into a table picks each row in turn.
  const int64_t Rows = Selector->Is == Term::Variant ? 0 : Whole->Number;
  if (Rows == 0 || Rows > static_cast<int64_t>(Domain::MaxChoices))
    return D.of(D.compound(Term::Part, Whole, Selector));
  SmallVector<Choice, 8> Alternatives;
  for (int64_t Row = 0; Row < Rows; ++Row) {
    const Condition IsRow = D.equal(Selector, D.integer(Row));
    for (const Choice &Each : selectOne(Whole, D.integer(Row)))
      Alternatives.push_back({D.both(IsRow, Each.When), Each.What, Each.From});
  }
  return gather(Alternatives);
}

Choices Memory::select(Choices Whole, const Term *Selector) {
  return map(Whole, [&](const Choice &Each) { return selectOne(Each.What, Selector); });
}

const Term *Memory::withOne(const Term *Whole, const Term *Selector, Choices Part) {
  if (isFileText(Whole) && !Selector->isZero() && Part.size() == 1 && Part[0].What->isZero())
    return terminated(D, Whole);
  const bool IsAggregate = Whole->Is == Term::Aggregate;
  Term *Result = D.aggregate(IsAggregate ? Whole->Left : Whole);
  if (!Selector->isExact() || Whole->HasVagueKey) {
    // The part written may be any of those known so far.
    Whole->Children.forEach([&](const Term *Key, Choices Child) {
      for (const Choice &Each : Key == Selector ? Choices() : Child)
        escape(nullptr, Each.What);
    });
    Result->Left = D.symbol();
    Result->HasVagueKey = !Selector->isExact();
  } else if (IsAggregate) {
    Result->Children = Whole->Children;
    Result->Number = Whole->Number;
    Result->HoldsAddress = Whole->HoldsAddress;
  }
  Result->Children = Result->Children.with(Selector, Part, D.arena());
  Result->HoldsAddress |= llvm::any_of(Part, [](const Choice &C) { return C.What->HoldsAddress; });
  return Result;
}

Choices Memory::with(Choices Whole, const Term *Selector, Choices Part) {
  return map(Whole, [&](const Choice &Each) { return D.of(withOne(Each.What, Selector, Part)); });
}

Choices Memory::read(const Machine &M, const Term *Place) {
  if (!Untracked.empty() && Untracked.contains(Place))
    return D.unknown();
  if (Place->Left) {
    const Choices Contents = select(read(M, Place->Left), Place->Right);
    for (const Choice &Each : Place->Left->Left ? Choices() : Contents)
      Unread.erase(Each.What);
    return Contents;
  }
  const auto Which = static_cast<Region>(Place->Number);
  if (Which == Region::Constants)
    return Constants;
  return Which == Region::Stack ? M.Stack : M.Heap;
}

void Memory::write(Machine &M, const Term *Place, Choices Value) {
  if (Place->Left)
    write(M, Place->Left, with(read(M, Place->Left), Place->Right, Value));
  else if (Place == region(Region::Stack))
    M.Stack = Value;
  else if (Place == region(Region::Heap))
    M.Heap = Value;
}

/// The variable, or the object behind an unknown pointer, that a place is part of.
static const Term *objectOf(const Term *Place) {
  while (Place->Left && Place->Left->Left)
    Place = Place->Left;
  return Place;
}

Choices Memory::load(const Machine &M, Choices Pointer) {
  return D.restrict(
      map(Pointer, [&](const Choice &Each) { return read(M, dereference(Each.What)); }), M.Path);
}

/// The innermost field or global of a place, or of the place that an unknown was read from.
static const void *variableIn(const Term *What) {
  for (; What->Left && (What->Is == Term::Address || What->Is == Term::Part); What = What->Left) {
    if (What->Right->Is == Term::Key || What->Right->Is == Term::Variant)
      return What->Right->Number == 0 ? What->Right->Entity : nullptr;
    if (What->Right->Is == Term::Pointee)
      return variableIn(What->Right->Left);
  }
  return nullptr;
}

void Memory::noteStore(const Term *Place, Choices Value) {
  constexpr size_t MaxStores = 256;
  const void *Variable = variableIn(Place);
  for (const Choice &Each : Value) {
    const Term *What = Each.What;
    if (What->Is == Term::Aggregate) {
      What->Children.forEach(
          [&](const Term *Key, Choices Child) { noteStore(part(Place, Key), Child); });
      continue;
    }
    if (What->HoldsAddress && What->producer())
      Places[What].insert(Place);
    if (const void *Source = variableIn(What);
        What->Is == Term::Part && Source != Variable && (Variable || !isLocal(Place)))
      HandedOut.insert(Source);
    const bool IsForgetting = What->Is == Term::Symbol && !What->producer() && isRecent(What);
    const bool IsNoName =
        What->isZero() || (What->Is == Term::Integer && ~uint32_t(What->Number) == 0);
    if (Variable && !IsForgetting && !IsNoName && PlacedStores[Variable].size() <= MaxStores) {
      auto &Known = PlacedStores[Variable];
      Known.insert(Known.size() < MaxStores ? PlacedStore(Place, What)
                                            : PlacedStore(nullptr, nullptr));
    }
    if (Variable && !What->isNumber())
      Stores[Variable].insert(Stores[Variable].size() < MaxStores ? What : region(Region::Heap));
  }
}

ArrayRef<const Term *> Memory::placesOf(const Term *Name) const {
  const auto Found = Places.find(Name);
  return Found == Places.end() ? ArrayRef<const Term *>() : Found->second.getArrayRef();
}

ArrayRef<const Term *> Memory::storesInto(const ValueDecl &Variable) const {
  const auto Found = Stores.find(&Variable);
  return Found == Stores.end() ? ArrayRef<const Term *>() : Found->second.getArrayRef();
}

ArrayRef<Memory::PlacedStore> Memory::placedStores(const ValueDecl &Variable) const {
  const auto Found = PlacedStores.find(&Variable);
  return Found == PlacedStores.end() || !Found->second.back().first ? ArrayRef<PlacedStore>()
                                                                    : Found->second.getArrayRef();
}

bool Memory::isLocal(const Term *Place) const {
  const Term *Selector = objectOf(Place)->Right;
  return Selector->Is == Term::Key && Selector->Number != 0;
}

void Memory::store(Machine &M, Choices Pointer, Choices Value) {
  for (const Choice &Each : Pointer) {
    const Term *Place = dereference(Each.What);
    const Term *Object = objectOf(Place);
    noteStore(Place, Value);
    if (Object->Left != region(Region::Stack) || Escaped.contains(Object))
      for (const Choice &Stored : Value)
        escape(&M, Stored.What, /*LosesNames=*/Escaped.contains(Object));
    if (Object->Right->Is == Term::Pointee && Object->Born > Start &&
        Object->Right->Left->Is != Term::Unique)
      forgetEscaped(M);
    write(M, Place,
          Pointer.size() == 1 ? Value : merge(Each.When, Value, negate(Each.When), read(M, Place)));
  }
}

void Memory::overwrite(Machine &M, Choices Pointer, Choices Value) {
  if (llvm::all_of(Pointer, [](const Choice &C) { return C.What->isNumber(); }))
    return;
  store(M,
        map(Pointer,
            [&](const Choice &Each) {
              const Term *Place = dereference(Each.What);
              return D.of(isElement(Place) ? Place->Left : Place);
            }),
        Value);
}

void Memory::escape(const Machine *M, const Term *What, bool LosesNames) {
  if (LosesNames && What->Is == Term::Part)
    HandedOut.insert(variableIn(What));
  if (!What->HoldsAddress)
    return;
  if (What->Is == Term::Event) {
    LostBinds.insert(What->entity<Visit>());
    return;
  }
  if (What->producer()) {
    if (LosesNames)
      HandedOut.insert(What);
    return;
  }
  if (What->Is == Term::Aggregate) {
    What->Children.forEach([&](const Term *, Choices Child) {
      for (const Choice &Each : Child)
        escape(M, Each.What, LosesNames);
    });
    return;
  }
  const Term *Object = objectOf(What);
  if (Object->Left == region(Region::Constants) || Object->Right->Is == Term::Pointee ||
      Untracked.contains(Object))
    return;
  if (Escaped.size() == MaxEscaped && !Escaped.contains(Object)) {
    Untracked.insert(Escaped.front());
    Escaped.erase(Escaped.begin());
  }
  if (Escaped.insert(Object) && M)
    escape(*M, read(*M, Object));
}

void Memory::escape(const Machine &M, Choices Value) {
  for (const Choice &Each : Value)
    escape(&M, Each.What);
}

/// What they now hold is unknown, but still tells which variable it was read from.
void Memory::forgetEscaped(Machine &M) {
  for (const Term *Object : SmallVector<const Term *, 8>(Escaped.getArrayRef())) {
    // An unknown that nobody has seen is as good as a new one.
    const Choices Held = select(read(M, Object->Left), Object->Right);
    if (Held.size() == 1 && Unread.contains(Held.front().What))
      continue;
    const Choices Forgotten = select(D.unknown(), Object->Right);
    write(M, Object, Forgotten);
    Unread.insert(Forgotten.front().What);
  }
}

void Memory::forgetShared(Machine &M) {
  forgetEscaped(M);
  M.Heap = D.unknown();
}

} // namespace opengl_tidy
