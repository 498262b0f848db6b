// Paths that exist only because the analysis does not see how two tests go together.

#include "Analysis/Plausibility.h"
#include "Analysis/Flow.h"
#include "Analysis/Source.h"
#include "llvm/ADT/MapVector.h"
#include <map>

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr size_t MaxPlausibilityNodes = 20'000;
/// The condition that readings agree can grow exponentially with their number.
constexpr size_t MaxReadings = 6;
constexpr size_t MaxBounds = 24;
constexpr size_t MaxRelatedTests = 256;

/// The way to a place, without the moment at which it was read.
using LastingPlace = SmallVector<const void *, 6>;

bool isGlobal(const Decl *Named) {
  return isa_and_nonnull<VarDecl>(Named) && cast<VarDecl>(Named)->hasGlobalStorage();
}

/// Returns false if the unknown was read from no lasting place.
bool addLastingPlace(const Term *What, const Record &Seen, LastingPlace &Into) {
  for (const Term *Each = What; Each->Is == Term::Part; Each = Each->Left) {
    const Term *Selector = Each->Right;
    if (Selector->Is == Term::Pointee) {
      if (!addLastingPlace(Selector->Left, Seen, Into))
        Into.push_back(Selector->Left);
      return true;
    }
    const bool IsNamed = Selector->Is == Term::Key && Selector->Number == 0;
    Into.push_back(IsNamed ? Selector->Entity : Selector);
    if (IsNamed && isGlobal(Selector->entity<Decl>()))
      return true;
  }
  if (What->Is != Term::Symbol)
    return false;
  if (const Producer *From = What->producer()) {
    const auto *Getter = dyn_cast_or_null<FunctionDecl>(From->Callee);
    if (!Getter || From->Site || From->Output || !From->Arguments.empty() ||
        isInSystemHeader(*Getter) ||
        (isa<CXXMethodDecl>(Getter) && cast<CXXMethodDecl>(Getter)->isInstance()))
      return false;
    Into.push_back(Getter->getCanonicalDecl());
    return true;
  }
  const Expr *Read = Seen.Reads.lookup(What);
  const ValueDecl *Named = isa_and_nonnull<DeclRefExpr>(Read) ? referencedDecl(*Read) : nullptr;
  if (isGlobal(Named))
    Into.push_back(Named->getCanonicalDecl());
  return isGlobal(Named);
}

/// The unknowns that a condition depends on, each with the bounds that it is compared with.
llvm::MapVector<const Term *, llvm::SmallSetVector<int64_t, 2>> testsIn(Domain &D,
                                                                        Condition Paths) {
  llvm::MapVector<const Term *, llvm::SmallSetVector<int64_t, 2>> Tests;
  llvm::SmallSetVector<Condition, 32> Nodes;
  Nodes.insert(Paths | 1U);
  for (size_t Index = 0; Index < std::min(Nodes.size(), MaxPlausibilityNodes); ++Index) {
    if (Nodes[Index] == Always)
      continue;
    const Conditions::Decision First = D.decisionOf(Nodes[Index]);
    if (const Domain::Question Asked = D.questions().lookup(First.Test); Asked.Unknown)
      Tests[Asked.Unknown].insert(Asked.AtLeast);
    Nodes.insert(First.IfFalse | 1U);
    Nodes.insert(First.IfTrue | 1U);
  }
  return Tests;
}

bool canAgree(Domain &D, Condition Paths, ArrayRef<const Term *> Readings,
              ArrayRef<int64_t> Bounds) {
  for (const int64_t Bound : Bounds) {
    Condition AllBelow = Always;
    Condition NoneBelow = Always;
    for (const Term *Each : Readings) {
      const Condition IsBelow = D.less(Each, D.integer(Bound));
      AllBelow = D.both(AllBelow, IsBelow);
      NoneBelow = D.both(NoneBelow, negate(IsBelow));
    }
    Paths = D.both(Paths, D.either(AllBelow, NoneBelow));
  }
  return Paths != Never;
}

/// Whether the result of a call out of view depends on its arguments alone.
bool isPureQuestion(const Producer &From) {
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(From.Callee);
  if (!Callee || From.Output || !Callee->getReturnType()->isIntegerType())
    return false;
  if (isInSystemHeader(*Callee) && isStandardLibrary(*Callee))
    return Callee->isOverloadedOperator() || nameOf(Callee).contains("cmp") ||
           llvm::is_contained({"abs", "strlen"}, nameOf(Callee));
  return Callee->getReturnType()->isBooleanType() && Callee->getNumParams() == 1 &&
         Callee->getParamDecl(0)->getType()->isIntegralOrEnumerationType();
}

/// An unknown or object that a tested value is computed from, and which of its bits count.
struct Ingredient {
  const Term *What;
  int64_t Bits;
};

void addIngredients(const Term *Value, int64_t Bits, unsigned Depth,
                    SmallVectorImpl<Ingredient> &Into) {
  if (!Value || Depth == 0 || !(Value->isVague() || Value->Is == Term::Address))
    return;
  const Producer *From = Value->producer();
  const auto *Getter =
      Value->Is == Term::Part && Value->Right->Is == Term::Key && Value->Right->Number == 0
          ? dyn_cast_or_null<CXXMethodDecl>(Value->Right->entity<Decl>())
          : nullptr;
  if (const auto Shared = Domain::unknownsSharing(Value); !Shared.empty()) {
    for (const Term *Each : Shared)
      addIngredients(Each, Bits, Depth - 1, Into);
  } else if (Value->Is == Term::Operation || Value->Is == Term::Sum) {
    const bool Masks = Value->Is == Term::Operation && Value->Number == BO_And &&
                       Value->Right->Is == Term::Integer;
    addIngredients(Value->Left, Masks ? Value->Right->Number : -1, Depth - 1, Into);
    addIngredients(Value->Right, -1, Depth - 1, Into);
  } else if (From && isPureQuestion(*From)) {
    for (const Choices Argument : From->Arguments) {
      if (Argument.size() == 1)
        addIngredients(Argument.front().What, -1, Depth - 1, Into);
    }
  } else {
    Into.push_back({Getter && isInNamespace(*Getter, "std") ? Value->Left : Value, Bits});
  }
}

/// Whether two different tests are about one thing, so that not all pairs of answers may occur.
bool areRelated(const Term *A, const Term *B) {
  constexpr unsigned MaxDepth = 4;
  SmallVector<Ingredient, 4> OfA;
  SmallVector<Ingredient, 4> OfB;
  addIngredients(A, -1, MaxDepth, OfA);
  addIngredients(B, -1, MaxDepth, OfB);
  return A != B && llvm::any_of(OfA, [&](const Ingredient &First) {
           return llvm::any_of(OfB, [&](const Ingredient &Second) {
             return First.What == Second.What && (First.Bits & Second.Bits) != 0;
           });
         });
}

} // namespace

bool dependsOnLastingState(Model &File, Condition Paths) {
  const Record &Seen = File.flow().record();
  return llvm::any_of(testsIn(File.flow().domain(), Paths), [&](const auto &Test) {
    LastingPlace Place;
    const Term *Unknown = Test.first;
    return addLastingPlace(Unknown->Is == Term::Operation ? Unknown->Left : Unknown, Seen, Place);
  });
}

bool isPlausible(Model &File, Condition Paths, Condition Reach) {
  Domain &D = File.flow().domain();
  struct Group {
    SmallVector<const Term *, 2> Readings;
    llvm::SmallSetVector<int64_t, 4> Bounds;
  };
  llvm::MapVector<LastingPlace, Group, std::map<LastingPlace, unsigned>> Groups;
  const auto Tests = testsIn(D, Paths);
  if (Tests.size() <= MaxRelatedTests)
    for (const auto &Picks : testsIn(D, D.simplify(Paths, Reach)))
      if (llvm::any_of(Tests,
                       [&](const auto &Each) { return areRelated(Picks.first, Each.first); }))
        return false;
  for (const auto &[Unknown, Bounds] : Tests)
    if (LastingPlace Place; addLastingPlace(Unknown, File.flow().record(), Place)) {
      Groups[Place].Readings.push_back(Unknown);
      Groups[Place].Bounds.insert(Bounds.begin(), Bounds.end());
    }
  return Paths != Never && llvm::all_of(llvm::make_second_range(Groups), [&](const Group &Each) {
           return Each.Readings.size() < 2 || Each.Readings.size() > MaxReadings ||
                  Each.Bounds.size() > MaxBounds ||
                  canAgree(D, Paths, Each.Readings, Each.Bounds.getArrayRef());
         });
}

} // namespace opengl_tidy
