// Follows a name or a location back through the fields and globals that it was read from.

#include "Shaders/Provenance.h"
#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Shaders/Texts.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxOrigins = 128;

const Producer *producerOfWhole(const Term *What) {
  while (What->Is == Term::Part)
    What = What->Right->Is == Term::Pointee ? What->Right->Left : What->Left;
  return What->producer();
}

bool isInBareHelper(const Visit &At) {
  return llvm::any_of(rootOf(At).Runs->Callers, [](const Function *F) { return !F->IsLibrary; });
}

static const ValueDecl *variableSelectedBy(const Term *Selector) {
  const auto *Named =
      Selector->Is == Term::Key && Selector->Number == 0 ? Selector->entity<Decl>() : nullptr;
  return isa_and_nonnull<FieldDecl, VarDecl>(Named) ? cast<ValueDecl>(Named) : nullptr;
}

Provenance::Provenance(Flow &Analysed) : Analysed(Analysed) {
  for (const Timeline &Run : Analysed.timelines()) {
    if (!Run.Events.empty())
      for (const Choice &Each : rootOf(Run.Events.front().visit()).This)
        AnyObjects.insert(Each.What);
    const Visit *Left = nullptr;
    for (const Event &Step : Run.Events) {
      if (Step.kind() == Visit::Leave)
        Left = &Step.visit();
      else if (Step.callee() && Step.kind() != Visit::Enter)
        noteOwner(Step.visit(), Left && Left->Call == Step.expr() ? Left : nullptr);
    }
  }
}

static bool isSmartPointer(const CXXRecordDecl *Class) {
  return llvm::is_contained(
      {"unique_ptr", "shared_ptr", "__shared_ptr", "QScopedPointer", "QSharedPointer"},
      nameOf(Class));
}

/// Constructor is the run that std::make_unique has led to, if it was followed.
void Provenance::noteOwner(const Visit &At, const Visit *Constructor) {
  Domain &D = Analysed.domain();
  const StringRef Name = nameOf(At.Callee);
  if (Name == "make_unique" || Name == "make_shared") {
    Owned[&At] = Constructor ? Constructor->Object.front().What : D.symbol(nullptr, Term::Unique);
    return;
  }
  const auto *Method = dyn_cast<CXXMethodDecl>(At.Callee);
  const Expr *Written = Method ? writtenArgument(At, 0) : nullptr;
  if (!Written || !isSmartPointer(Method->getParent()) || Name == "swap")
    return;
  Choices Given = At.Arguments.front();
  if (Written->isGLValue())
    Given = Analysed.memory().load(At.Before, Given);
  if (!Written->getType()->isPointerType())
    Given = Analysed.memory().select(Given, D.integer(0));
  if (Given.size() == 1)
    Owned[&At] = plainPointer(Given.front().What);
}

/// The interpreter takes what a smart pointer holds for its part 0.
const Term *Provenance::plainPointer(const Term *Pointer) const {
  const bool IsHeld = Pointer->Is == Term::Part && Pointer->Right->isZero();
  const Producer *From = IsHeld ? Pointer->Left->producer() : nullptr;
  const Term *Object = From && !From->Output ? Owned.lookup(From->At) : nullptr;
  return Object ? Object : Pointer;
}

/// The object that an unseen call was lent and may have changed, unless it was told to make it
/// anew. `model.draw(shader)` gives the shader no other program.
static const Term *lentObject(const Term *Changed, Memory &Mem) {
  const Producer *From = Changed->producer();
  const Visit *At = From ? From->At : nullptr;
  const auto *Callee = At ? dyn_cast_or_null<FunctionDecl>(At->Callee) : nullptr;
  if (!Callee || isa<CXXConstructorDecl>(Callee) || Callee->getOverloadedOperator() == OO_Equal ||
      (!At->Result.empty() && At->Result.front().What == Changed) || takesText(*At))
    return nullptr;
  const Choices Place = From->Output ? At->Arguments[*From->Output] : At->Object;
  if (Place.size() != 1 || (From->Output && Place.front().What->Is != Term::Address))
    return nullptr;
  return Mem.dereference(Place.front().What);
}

Provenance::Path Provenance::pathOf(const Term *What) const {
  Path Result;
  while (true) {
    if (const Term *Lent = Result.Selectors.empty() ? nullptr : lentObject(What, Analysed.memory()))
      What = Lent;
    if (!What->Left || (What->Is != Term::Address && What->Is != Term::Part))
      break;
    const Term *Selector = What->Right;
    if (Selector->Is == Term::Pointee) {
      What = plainPointer(Selector->Left);
      if (What->Is == Term::Unique) {
        Result.Base = AnyObjects.contains(What) ? nullptr : What;
        return Result;
      }
      if (!Result.Pointer) {
        Result.Pointer = What;
        Result.AfterPointer = Result.Selectors.size();
      }
      continue;
    }
    const ValueDecl *Variable = variableSelectedBy(Selector);
    if (Selector->Is == Term::Key && !Variable) {
      // A local variable, or else a getter.
      Result.Base = Selector->Number != 0 ? Selector : nullptr;
      Result.IsProduced = Selector->Number == 0;
      return Result;
    }
    Result.Selectors.push_back(Selector);
    if (isa_and_nonnull<VarDecl>(Variable)) {
      Result.Base = Selector;
      return Result;
    }
    What = What->Left;
  }
  Result.IsProduced = What->producer() != nullptr;
  while (!Result.Selectors.empty() && !variableSelectedBy(Result.Selectors.back()))
    Result.Selectors.pop_back();
  return Result;
}

/// Whether other files are unlikely to store anything there.
bool Provenance::isInView(const Path &Read) const {
  const auto IsOwn = [&](const Term *Selector) {
    const ValueDecl *Variable = variableSelectedBy(Selector);
    if (const auto *Global = dyn_cast_or_null<VarDecl>(Variable))
      return Global->hasDefinition() != VarDecl::DeclarationOnly;
    return Variable &&
           (Variable->getAccess() == AS_private || Analysed.graph().isWrittenOnlyHere(*Variable));
  };
  return (Read.Base && !variableSelectedBy(Read.Base)) || llvm::any_of(Read.Selectors, IsOwn);
}

Provenance::Fit Provenance::fit(const Path &Read, size_t From, const Path &Written, size_t To) {
  for (; From < Read.Selectors.size() && To < Written.Selectors.size(); ++From, ++To) {
    const Term *A = Read.Selectors[From];
    const Term *B = Written.Selectors[To];
    if (A != B && A->isExact() && B->isExact())
      return Read.Pointer || Written.Pointer ? Fit::Possible : Fit::None;
  }
  const bool CoversRead = From == Read.Selectors.size();
  if (CoversRead && (!Read.Base || (Read.Base == Written.Base && To == Written.Selectors.size())))
    return Fit::Sure;
  return Read.Base && Written.Base && !Read.Pointer && !Written.Pointer ? Fit::None : Fit::Possible;
}

void Provenance::collect(const Path &Read, Terms &Sure, Terms &Possible) {
  Memory &Mem = Analysed.memory();
  const size_t Direct = Read.Pointer ? Read.AfterPointer : Read.Selectors.size();
  for (size_t Held = 0; Held < std::min(Direct, Read.Selectors.size()); ++Held) {
    const ValueDecl *Variable = variableSelectedBy(Read.Selectors[Held]);
    if (!Variable)
      continue;
    for (const auto &[Place, What] : Mem.placedStores(*Variable)) {
      const Path Written = pathOf(Place);
      const size_t Indices =
          llvm::find(Written.Selectors, Read.Selectors[Held]) - Written.Selectors.begin();
      // What is stored through a pointer is not stored in it.
      if (Written.Pointer && Indices >= Written.AfterPointer)
        continue;
      const Fit Found = Indices > Held ? Fit::None : fit(Read, Held - Indices, Written, 0);
      if (Found == Fit::None)
        continue;
      Choices Part = Analysed.domain().of(What);
      for (size_t Inner = Held - Indices; Inner > 0; --Inner)
        Part = Mem.select(Part, Read.Selectors[Inner - 1]);
      for (const Choice &Each : Part)
        (Found == Fit::Sure ? Sure : Possible).insert(Each.What);
    }
  }
}

Provenance::Terms Provenance::storedAt(const Term *What) {
  Terms Sure;
  if (plainPointer(What) != What) {
    Sure.insert(plainPointer(What));
    return Sure;
  }
  const Path Read = pathOf(What);
  if (What->Is != Term::Part || Read.IsProduced || Read.Selectors.empty())
    return {};
  Terms Possible;
  if (isInView(Read))
    collect(Read, Sure, Possible);
  const size_t Straight = Sure.size();
  for (const Term *Object : Read.Pointer ? of(Read.Pointer) : Terms()) {
    const size_t Before = Sure.size();
    if (Object->Is == Term::Unique || Object->Is == Term::Address) {
      Path Resolved = pathOf(Analysed.memory().dereference(Object));
      const auto Inner = ArrayRef(Read.Selectors).take_front(Read.AfterPointer - 1);
      Resolved.Selectors.insert(Resolved.Selectors.begin(), Inner.begin(), Inner.end());
      Resolved.AfterPointer += Inner.size();
      Terms Unrelated;
      collect(Resolved, Sure, Unrelated);
    }
    if (Sure.size() == Before && Straight == 0) {
      Sure.clear();
      break;
    }
  }
  const auto *Innermost = llvm::find_if(Read.Selectors, variableSelectedBy);
  const bool IsOnlyHere = Innermost != Read.Selectors.end() &&
                          Analysed.graph().isWrittenOnlyHere(*variableSelectedBy(*Innermost));
  return Sure.empty() && IsOnlyHere ? Possible : Sure;
}

Provenance::Terms Provenance::of(const Term *What) {
  Terms Result;
  Result.insert(What);
  if (What->Is != Term::Part)
    return Result;
  if (const auto [Entry, IsNew] = Known.try_emplace(What, Result); !IsNew)
    return Entry->second;
  Terms Reached = Result;
  Terms Leaves;
  for (size_t Index = 0; Index < Reached.size(); ++Index) {
    if (Reached.size() > MaxOrigins)
      return Result;
    const Terms Stored = storedAt(Reached[Index]);
    if (Stored.empty() && !Reached[Index]->isZero())
      Leaves.insert(Reached[Index]);
    Reached.insert(Stored.begin(), Stored.end());
  }
  return Known[What] = Leaves.empty() ? Result : Leaves;
}

Provenance::Terms Provenance::of(Choices Value) {
  Terms Result;
  for (const Choice &Each : Value)
    if (!Each.What->isZero())
      Result.set_union(of(Each.What));
  return Result;
}

bool Provenance::isTested(const Term *Result) {
  if (!Tested) {
    Tested.emplace();
    for (const Term *Compared : Analysed.domain().compared()) {
      Tested->insert(Compared);
      // Any object's field will do: a test of it shows that the author expects it to fail.
      const Path Read = Compared->Is == Term::Part ? pathOf(Compared) : Path();
      const auto *Innermost = llvm::find_if(Read.Selectors, variableSelectedBy);
      if (Innermost != Read.Selectors.end())
        for (const auto &Store : Analysed.memory().placedStores(*variableSelectedBy(*Innermost)))
          if (fit(Read, 0, pathOf(Store.first), 0) != Fit::None)
            Tested->insert(Store.second);
    }
  }
  return Tested->contains(Result);
}

} // namespace opengl_tidy
