// Follows objects across functions, by the variables and fields that hold their names.

#include "Analysis/State/Objects.h"
#include "Analysis/Flow.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// The field or global that a selector stands for.
static const ValueDecl *holderDecl(const Term *Selector) {
  const bool IsNamed = Selector->Is == Term::Key || Selector->Is == Term::Variant;
  const auto *Named = IsNamed && Selector->Number == 0 ? Selector->entity<Decl>() : nullptr;
  return isa_and_nonnull<FieldDecl, VarDecl>(Named) ? cast<ValueDecl>(Named) : nullptr;
}

static const ValueDecl *innermostDecl(ArrayRef<const Term *> Path) {
  const auto *Found = llvm::find_if(Path, holderDecl);
  return Found == Path.end() ? nullptr : holderDecl(*Found);
}

/// The selectors of a place, or of the unknown that was read from one.
static SmallVector<const Term *, 4> selectorsOf(const Term *What) {
  SmallVector<const Term *, 4> Path;
  while (What->Left && (What->Is == Term::Address || What->Is == Term::Part)) {
    const Term *Selector = What->Right;
    if (Selector->Is == Term::Pointee) {
      What = Selector->Left;
      continue;
    }
    if (Selector->Is == Term::Key && !holderDecl(Selector))
      break;
    Path.push_back(Selector);
    What = What->Left;
  }
  while (!Path.empty() && !holderDecl(Path.back()))
    Path.pop_back();
  return Path;
}

Objects::Holders Objects::holdersOf(const Term *Name) const {
  Holders Result;
  const auto Add = [&](const Term *What) {
    if (Holder Path = selectorsOf(What); !Path.empty() && !llvm::is_contained(Result, Path))
      Result.push_back(std::move(Path));
  };
  Add(Name);
  // The names of a glGen* whose count is unknown are parts of one unknown.
  for (const Term *Whole = Name; Whole; Whole = Whole->Is == Term::Part ? Whole->Left : nullptr)
    llvm::for_each(Owner.memory().placesOf(Whole), Add);
  return Result;
}

bool Objects::isSameHolder(const Term *A, const Term *B) const {
  const auto Fits = [](const Holder &X, const Holder &Y) {
    ArrayRef<const Term *> Left = X;
    ArrayRef<const Term *> Right = Y;
    while (!Left.empty() && !Right.empty()) {
      const bool IsIndex[] = {!holderDecl(Left.front()), !holderDecl(Right.front())};
      if (IsIndex[0] == IsIndex[1] && Left.front() != Right.front() && Left.front()->isExact() &&
          Right.front()->isExact())
        return false;
      // A whole array fits each of its elements.
      Left = Left.drop_front(IsIndex[0] || !IsIndex[1] ? 1 : 0);
      Right = Right.drop_front(IsIndex[1] || !IsIndex[0] ? 1 : 0);
    }
    return true;
  };
  const Holders Others = holdersOf(B);
  return llvm::any_of(holdersOf(A), [&](const Holder &X) {
    return llvm::any_of(Others, [&](const Holder &Y) { return Fits(X, Y); });
  });
}

void Objects::add(Choices Name, const Visit &At) {
  for (const Choice &Each : Name) {
    if (Each.What->isNumber())
      continue;
    auto &Known = Calls[Each.What];
    if (Known.empty())
      for (const Holder &Path : holdersOf(Each.What))
        Names[innermostDecl(Path)].insert(Each.What);
    if (Known.empty() || Known.back() != &At)
      Known.push_back(&At);
  }
}

Objects::Objects(Flow &Owner) : Owner(Owner) {
  for (const Visit *At : Owner.record().Events) {
    if (!At->Site)
      continue;
    add(At->Subject, *At);
    for (const Choices Each : At->Names)
      add(Each, *At);
    for (const auto [Parameter, Given] : llvm::zip(At->Site->command().Parameters, At->Arguments))
      if (Parameter.Of.Pointers == 0 &&
          (Parameter.Object != gl::ObjectKind::None || Parameter.Role == "srcname" ||
           Parameter.Role == "dstname"))
        add(Given, *At);
  }
}

SmallVector<const Term *, 4> Objects::aliasesOf(const Term *Name) const {
  llvm::SmallSetVector<const Term *, 4> Result;
  Result.insert(Name);
  for (const Holder &Path : holdersOf(Name))
    if (const auto Held = Names.find(innermostDecl(Path)); Held != Names.end())
      for (const Term *Other : Held->second)
        // Two names that were both made in view differ.
        if ((Name->Is != Term::Unique || Other->Is != Term::Unique) && isSameHolder(Name, Other))
          Result.insert(Other);
  return Result.takeVector();
}

std::vector<GlCall> Objects::callsOn(const Value &Name) const {
  llvm::SetVector<const Visit *> Found;
  for (const Choice &Each : Name.choices())
    for (const Term *Alias : aliasesOf(Each.What))
      if (const auto *Known = Calls.find(Alias); Known != Calls.end())
        Found.insert(Known->second.begin(), Known->second.end());
  std::vector<GlCall> Result;
  for (const Visit *At : Found)
    Result.emplace_back(Owner, *At, At->Before.Path);
  return Result;
}

static const Producer *makerOf(const Term *Name) {
  while (Name->Is == Term::Part && !holderDecl(Name->Right))
    Name = Name->Left;
  const Producer *From = Name->producer();
  const bool Makes = From && From->Site &&
                     (From->Site->effect().Does == gl::Action::Generate ||
                      From->Site->effect().Does == gl::Action::Create);
  return Makes ? From : nullptr;
}

bool Objects::isWrittenInView(const ValueDecl &Variable) const {
  if (!Owner.graph().isWrittenOnlyHere(Variable))
    return false;
  return llvm::all_of(Owner.memory().storesInto(Variable), [&](const Term *Stored) {
    const Holder From = selectorsOf(Stored);
    return Stored->isNumber() || makerOf(Stored) || innermostDecl(From) == &Variable;
  });
}

std::vector<GlCall> Objects::makers(const Value &Name) const {
  llvm::SmallSetVector<const Visit *, 4> Found;
  for (const Choice &Each : Name.choices()) {
    if (const Producer *From = makerOf(Each.What)) {
      Found.insert(From->At);
      continue;
    }
    if (Each.What->isZero())
      continue;
    const ValueDecl *Variable = innermostDecl(selectorsOf(Each.What));
    if (!Variable || !isWrittenInView(*Variable))
      return {};
    for (const Term *Stored : Owner.memory().storesInto(*Variable))
      if (makerOf(Stored) && isSameHolder(Each.What, Stored))
        Found.insert(makerOf(Stored)->At);
  }
  std::vector<GlCall> Result;
  for (const Visit *At : Found)
    Result.emplace_back(Owner, *At, At->Before.Path);
  return Result;
}

bool Objects::mayBeSame(const Value &A, const Value &B) const {
  for (const Choice &X : A.choices())
    for (const Choice &Y : B.choices())
      if (!X.What->isZero() &&
          (X.What == Y.What || ((X.What->Is != Term::Unique || Y.What->Is != Term::Unique) &&
                                isSameHolder(X.What, Y.What))))
        return true;
  return false;
}

bool Objects::isPrivate(const Value &Name) const {
  const auto IsKept = [&](const Term *Alias) {
    const auto IsHidden = [&](const Holder &Path) {
      return llvm::any_of(Path, [&](const Term *Selector) {
        return holderDecl(Selector) && Owner.graph().isNamedOnlyHere(*holderDecl(Selector));
      });
    };
    const auto IsLocalOrHeld = [&](const Term *Place) {
      return Owner.memory().isLocal(Place) || !selectorsOf(Place).empty();
    };
    const Holders All = holdersOf(Alias);
    return !Owner.memory().isHandedOut(Alias) && (makerOf(Alias) || !All.empty()) &&
           llvm::all_of(Owner.memory().placesOf(Alias), IsLocalOrHeld) &&
           llvm::all_of(All, [&](const Holder &Path) {
             return IsHidden(Path) && !Owner.memory().isHandedOut(*innermostDecl(Path));
           });
  };
  return !makers(Name).empty() && llvm::all_of(Name.choices(), [&](const Choice &Each) {
    return Each.What->isZero() || llvm::all_of(aliasesOf(Each.What), IsKept);
  });
}

SmallVector<const ValueDecl *, 2> Objects::holders(const Value &Name) const {
  llvm::SmallSetVector<const ValueDecl *, 2> Result;
  for (const Choice &Each : Name.choices())
    for (const Holder &Path : holdersOf(Each.What))
      Result.insert(innermostDecl(Path));
  return Result.takeVector();
}

} // namespace opengl_tidy
