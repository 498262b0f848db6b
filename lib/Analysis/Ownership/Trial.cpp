// Runs special members on made-up objects, to see what becomes of the names in them.

#include "Analysis/Ownership/Trial.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Source.h"
#include "Registry/Lifetimes.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxTrialConditionWork = 200'000;
constexpr int64_t MaxNamesPerCall = 16;

bool Trial::run(llvm::function_ref<bool()> Experiment) {
  Interpreter::Activation Root{
      Engine.newFrame(Graph.globalInitializers(), nullptr, nullptr, D.unknown())};
  const llvm::SaveAndRestore InRoot(Engine.Current, &Root);
  Engine.Steps = 0;
  Engine.M = Engine.unknownMachine();
  Mem.restart();
  D.setBudget(MaxTrialConditionWork);
  const bool Shown = Experiment() && Engine.step();
  D.setBudget(SIZE_MAX);
  return Shown;
}

/// It is kept with the locals, where code out of view does not find it.
Choices Trial::newObject() {
  const Choices Object = Engine.local(D.symbol());
  Mem.store(Engine.M, Object, D.unknown());
  return Object;
}

/// In an array or container, the first element stands for all.
Choices Trial::placeOf(Choices Object, const NamePath &Member) {
  for (const FieldDecl *Field : Member.Fields) {
    Object = Engine.partOf(Object, Mem.fieldKey(*Field));
    const CXXRecordDecl *Class = classOf(Field->getType());
    if (Field->getType()->isArrayType() || (Class && holdingOf(*Class) == Holding::Values))
      Object = Engine.partOf(Object, D.integer(0));
  }
  return Object;
}

const Term *Trial::putName(Choices Object, const NamePath &Member) {
  const Term *Name = D.symbol(nullptr, Term::Unique);
  Choices Place = placeOf(Object, Member);
  if (const QualType Pointee = Member.Fields.back()->getType()->getPointeeType();
      !Pointee.isNull() && Pointee->isIntegerType()) {
    const Choices Array = Engine.partOf(newObject(), D.integer(0));
    Mem.store(Engine.M, std::exchange(Place, Array), Array);
  }
  Mem.store(Engine.M, Place, D.of(Name));
  return Name;
}

void Trial::call(const CXXMethodDecl &Method, Choices Object, Choices Source) {
  const Function *Body = Graph.find(&Method);
  if (!Engine.M.isReached())
    return;
  if (!Body && Method.isDefaulted() && !Method.isTrivial() && !Source.empty())
    return transferMembers(Method, Object, Source);

  SmallVector<const Expr *, 4> Written;
  SmallVector<Choices, 4> Arguments;
  for (const ParmVarDecl *Parameter : Method.parameters()) {
    Written.push_back(new (D.arena().Allocate<OpaqueValueExpr>()) OpaqueValueExpr(
        Parameter->getLocation(), Parameter->getType().getNonReferenceType(),
        Parameter->getType()->isReferenceType() ? VK_LValue : VK_PRValue));
    Arguments.push_back(Arguments.empty() && !Source.empty() ? Source : D.unknown());
  }
  const Interpreter::Invocation Call{nullptr, &Method, Object, Written,
                                     D.copy(ArrayRef(Arguments))};
  if (Body && !Body->IsLibrary && !Body->JumpsBackward && !Method.isVariadic())
    (void)Engine.follow(*Body, Call);
  else
    (void)Engine.invoke(Call);
}

/// Clang gives a defaulted member no body until something uses it.
void Trial::transferMembers(const CXXMethodDecl &Transfer, Choices Object, Choices Source) {
  for (const CXXBaseSpecifier &Base : Transfer.getParent()->bases())
    transferPart(Transfer, Base.getType(), Object, Source);
  for (const FieldDecl *Field : Transfer.getParent()->fields())
    transferPart(Transfer, Field->getType(), Engine.partOf(Object, Mem.fieldKey(*Field)),
                 Engine.partOf(Source, Mem.fieldKey(*Field)));
}

void Trial::transferPart(const CXXMethodDecl &Like, QualType Type, Choices Object, Choices Source) {
  const CXXRecordDecl *Class = classOf(Type);
  const auto CopyBytes = [&](Choices To, Choices From) {
    Mem.store(Engine.M, To, Mem.load(Engine.M, From));
  };
  if (!Class || (Class->isTriviallyCopyable() && Type->isArrayType()))
    return CopyBytes(Object, Source);

  const bool IsConstruction = isa<CXXConstructorDecl>(Like);
  const CXXMethodDecl *Own = IsConstruction ? moveConstructorOf(*Class) : moveAssignmentOf(*Class);
  if (!Own && !Class->isTriviallyCopyable())
    Own = (IsConstruction ? copyConstructorOf(*Class) : copyAssignmentOf(*Class)).Method;
  // A base shares its place with the whole object, so it is never stored at once.
  if (Own && !Own->isDefaulted() && !Type->isArrayType())
    return call(*Own, Object, Source);
  if (Type->isArrayType() || (isInSystemHeader(*Class) && !Class->isTriviallyCopyable())) {
    Mem.store(Engine.M, Object, D.unknown());
    return Mem.store(Engine.M, Source, D.unknown());
  }
  if (holdingOf(*Class) != Holding::None || Class->isUnion())
    return CopyBytes(Object, Source);
  for (const CXXBaseSpecifier &Base : Class->bases())
    transferPart(Like, Base.getType(), Object, Source);
  for (const FieldDecl *Field : Class->fields())
    transferPart(Like, Field->getType(), Engine.partOf(Object, Mem.fieldKey(*Field)),
                 Engine.partOf(Source, Mem.fieldKey(*Field)));
}

Condition Trial::deletes(const Term *Name, llvm::function_ref<void()> Action) {
  const size_t First = Seen.Events.size();
  Action();
  Condition When = Never;
  for (const Visit *At : llvm::drop_begin(Seen.Events, First)) {
    const auto Deleted = At->Site ? gl::namesDeletedBy(At->Site->command()) : std::nullopt;
    if (!Deleted)
      continue;
    const Choices Given = At->Arguments[*Deleted->Index];
    const Term *Count = Deleted->Count ? At->Arguments[*Deleted->Count].front().What : nullptr;
    const int64_t Length = Count && Count->isNumber() ? Count->Number : 1;
    for (int64_t Index = 0; Index < std::clamp<int64_t>(Length, 1, MaxNamesPerCall); ++Index) {
      const Choices Place = Index == 0 ? Given : Engine.elementOf(Given, D.of(D.integer(Index)));
      for (const Choice &Each : Count ? Mem.load(At->Before, Place) : Given)
        if (Each.What == Name)
          When = D.either(When, D.both(At->Before.Path, Each.When));
    }
  }
  return When;
}

/// Leaves the object as it is.
Condition Trial::destructorDeletes(const Term *Name, const CXXMethodDecl &Of, Choices Object) {
  const llvm::SaveAndRestore OnCopy(Engine.M);
  return deletes(Name, [&] { call(*Of.getParent()->getDestructor(), Object); });
}

bool Trial::sharesName(const CXXMethodDecl &Transfer, const NamePath &Member) {
  return Transfer.getParamDecl(0)->getType()->isReferenceType() && run([&] {
           const Choices Source = newObject();
           const Choices Destination = newObject();
           const Term *Name = putName(Source, Member);
           const Condition Owns = destructorDeletes(Name, Transfer, Source);
           const Term *Before = Mem.load(Engine.M, Source).front().What;
           call(Transfer, Destination, Source);
           if (!Engine.M.isReached())
             return false;
           const Condition Twice = D.both(destructorDeletes(Name, Transfer, Source),
                                          destructorDeletes(Name, Transfer, Destination));
           // A flag that has become unknown may have been cleared.
           const bool IsUntouched = Mem.load(Engine.M, Source).front().What == Before;
           return Twice != Never && (IsUntouched || D.implies(D.both(Owns, Engine.M.Path), Twice));
         });
}

bool Trial::losesName(const CXXMethodDecl &Assignment, const NamePath &Member) {
  return run([&] {
    const Choices Source = newObject();
    const Choices Destination = newObject();
    const Term *New = putName(Source, Member);
    const Term *Old = putName(Destination, Member);
    if (destructorDeletes(Old, Assignment, Destination) == Never ||
        deletes(Old, [&] { call(Assignment, Destination, Source); }) != Never ||
        !Engine.M.isReached())
      return false;
    const auto Holds = [&](Choices Object, const Term *Name) {
      return llvm::any_of(Mem.load(Engine.M, placeOf(Object, Member)),
                          [&](const Choice &Each) { return Each.What == Name; });
    };
    return Holds(Destination, New) && !Holds(Source, Old);
  });
}

bool Trial::failsToTake(const CXXMethodDecl &MoveConstructor, const NamePath &Member) {
  return run([&] {
    const Choices Source = newObject();
    const Choices Destination = newObject();
    const Term *Name = putName(Source, Member);
    const Condition Deleted = deletes(Name, [&] { call(MoveConstructor, Destination, Source); });
    if (!Engine.M.isReached())
      return false;
    const Choices Taken = Mem.load(Engine.M, placeOf(Destination, Member));
    const Choices Left = Mem.load(Engine.M, placeOf(Source, Member));
    return Taken.size() == 1 && Left.size() == 1 &&
           (Taken[0].What == Name ? Deleted != Never
                                  : Taken[0].What->isZero() && Left[0].What == Name);
  });
}

bool Trial::sparesName(const CXXMethodDecl &Destructor, const NamePath &Member) {
  return run([&] {
    const size_t First = Seen.Events.size();
    const Choices Object = newObject();
    const auto MayDelete = [&](const Visit *At) {
      return At->Is == Visit::Unknown || At->Is == Visit::Unfollowed || At->Is == Visit::Library;
    };
    return destructorDeletes(putName(Object, Member), Destructor, Object) == Never &&
           llvm::none_of(llvm::drop_begin(Seen.Events, First), MayDelete);
  });
}

bool Trial::deletesOnSelfAssignment(const CXXMethodDecl &Assignment, const NamePath &Member) {
  return run([&] {
    const Choices Object = newObject();
    return deletes(putName(Object, Member), [&] { call(Assignment, Object, Object); }) != Never;
  });
}

bool Trial::deletesGarbage(const CXXConstructorDecl &Constructor, const NamePath &Member) {
  return run([&] {
    const Choices Object = newObject();
    const Choices Source = Constructor.isCopyOrMoveConstructor() ? newObject() : Choices();
    const Term *Garbage = D.symbol(nullptr, Term::Unique);
    const Choices Place = placeOf(Object, Member);
    Mem.store(Engine.M, Place, D.of(Garbage));
    // A default constructor that is never used has no body, and initializes nothing unasked.
    const bool IsEmpty = Constructor.isDefaulted() && !Graph.find(&Constructor);
    if (IsEmpty && (!Source.empty() ||
                    llvm::any_of(Constructor.getParent()->fields(), [](const FieldDecl *Field) {
                      return Field->hasInClassInitializer() && Field->getType()->isBooleanType();
                    })))
      return false;
    if (!IsEmpty && deletes(Garbage, [&] { call(Constructor, Object, Source); }) != Never)
      return true;
    if (!Source.empty() && destructorDeletes(Garbage, Constructor, Source) != Never)
      return true;
    Condition Remains = Never;
    for (const Choice &Each : Mem.load(Engine.M, Place))
      if (Each.What == Garbage)
        Remains = D.both(Engine.M.Path, Each.When);
    return D.overlap(Remains, destructorDeletes(Garbage, Constructor, Object));
  });
}

bool Trial::mayCallGl(const VarDecl &Global) {
  return !run([&] {
    const size_t First = Seen.Events.size();
    const Choices Object = newObject();
    Mem.store(Engine.M, Object, D.of(D.integer(0)));
    Engine.initialize(Object, *Global.getInit(), &Global);
    return llvm::none_of(llvm::drop_begin(Seen.Events, First), [](const Visit *At) {
      return At->Is == Visit::Gl || At->Is == Visit::Unfollowed;
    });
  });
}

} // namespace opengl_tidy
