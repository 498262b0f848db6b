// Turns what all the checks found in a file into what the user is told.

#include "Check/Reconcile.h"
#include <map>

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxMergedNotes = 8;

/// Such a check marks a call in order to rewrite it, which leaves any fault of the call in place.
static bool onlyRewrites(const CheckInfo &Check) {
  return Check.Finds == Kind::Modernize || Check.Name == "opengl-hidden-bind";
}

static void letGeneralChecksYield(std::deque<Finding> &Findings) {
  const auto Rank = [](const CheckInfo *Check) { return std::pair(Check->Scope, Check); };
  using Claimants = llvm::DenseMap<const Stmt *, const CheckInfo *>;
  Claimants All;
  Claimants OfFaults;
  const auto Claim = [&](const CheckInfo *&Best, const CheckInfo *Check) {
    if (!Best || Rank(Check) < Rank(Best))
      Best = Check;
  };
  for (const Finding &Each : Findings)
    for (const Stmt *Subject : Each.Subjects) {
      Claim(All[Subject], Each.Check);
      if (!isa<CallExpr>(Subject) || !onlyRewrites(*Each.Check))
        Claim(OfFaults[Subject], Each.Check);
    }
  llvm::erase_if(Findings, [&](const Finding &Each) {
    const Claimants &Claims = onlyRewrites(*Each.Check) ? All : OfFaults;
    return Each.Check->Scope == Breadth::General && llvm::any_of(Each.Subjects, [&](const Stmt *S) {
             return Claims.lookup(S) != Each.Check;
           });
  });
}

/// The instances of a template share the place of their body.
static SourceLocation textOf(const Function *F) {
  return F && F->Decl && !F->IsLibrary ? F->Decl->getBody()->getBeginLoc() : SourceLocation();
}

static std::vector<Finding> mergeInstances(std::deque<Finding> &Findings, const CallGraph &Graph) {
  llvm::DenseMap<SourceLocation, unsigned> Copies;
  for (const Function *F : Graph.functions())
    if (textOf(F).isValid())
      ++Copies[textOf(F)];
  llvm::MapVector<std::tuple<const CheckInfo *, SourceLocation, SourceLocation>,
                  SmallVector<Finding *, 1>>
      Groups;
  for (Finding &Each : Findings)
    Groups[{Each.Check, Each.Where, Each.Cause}].push_back(&Each);

  std::vector<Finding> Merged;
  for (const auto &[Key, Group] : Groups) {
    Finding &First = *Group.front();
    llvm::SmallPtrSet<const Function *, 2> Instances;
    bool Agree = true;
    for (const Finding *Each : Group) {
      Instances.insert(Each->Within);
      Agree &= Each->Repair.edits() == First.Repair.edits();
      if (First.Suggestion.empty())
        First.Suggestion = Each->Suggestion;
    }
    const SourceLocation Text = textOf(First.Within);
    const bool EditsTemplate =
        Text.isValid() && llvm::any_of(First.Repair.edits(), [&](const Edit &E) {
          return Text.isMacroID() || (Text < E.End && E.Begin < First.Within->Decl->getEndLoc());
        });
    if (!Agree || (EditsTemplate && Instances.size() < Copies.lookup(Text)))
      First.Repair = {};
    Merged.push_back(std::move(First));
  }
  return Merged;
}

/// clang-tidy shows one of the findings that have the same place and words, so it gets all causes.
static void mergeCauses(std::vector<Finding> &Findings) {
  std::map<std::tuple<const CheckInfo *, SourceLocation, std::string>, size_t> Positions;
  std::vector<Finding> Merged;
  for (Finding &Each : Findings) {
    const auto [Entry, IsNew] =
        Positions.try_emplace({Each.Check, Each.Where, Each.message()}, Merged.size());
    if (IsNew) {
      Merged.push_back(std::move(Each));
      continue;
    }
    Finding &First = Merged[Entry->second];
    for (const Note &Evidence : Each.Notes)
      if (First.Notes.size() < MaxMergedNotes)
        First.note(Evidence.Where, Evidence.Text);
    const bool IsSameClass = First.Repair && First.Suggestion.empty() == Each.Suggestion.empty();
    const Fix Edits = IsSameClass ? First.Repair + Each.Repair : Each.Repair;
    if (Each.Suggestion.empty()) {
      First.safeFix(Edits);
    } else if (IsSameClass || !First.Repair) {
      First.Repair = {};
      First.suggestFix(Edits, Each.Suggestion);
    }
  }
  Findings = std::move(Merged);
}

static void withholdOverlaps(std::vector<Finding> &Findings) {
  llvm::stable_sort(Findings, [](const Finding &A, const Finding &B) {
    return std::pair(!A.Suggestion.empty(), A.Check) < std::pair(!B.Suggestion.empty(), B.Check);
  });
  std::map<SourceLocation, SourceLocation> Taken;
  const auto IsTaken = [&](const Edit &Wanted) {
    // Edits may touch, unless one is an insertion, whose order would be left to chance.
    for (auto Other = Taken.upper_bound(Wanted.End); Other != Taken.begin();) {
      const auto [Begin, End] = *--Other;
      if (End < Wanted.Begin)
        break;
      if (Begin == End || Wanted.Begin == Wanted.End || (Begin < Wanted.End && Wanted.Begin < End))
        return true;
    }
    return false;
  };
  for (Finding &Each : Findings) {
    if (llvm::any_of(Each.Repair.edits(), IsTaken))
      Each.Repair = {};
    for (const Edit &Made : Each.Repair.edits())
      Taken[Made.Begin] = Made.End;
  }
}

std::vector<Finding> reconcile(std::deque<Finding> Findings, const CallGraph &Graph) {
  llvm::erase_if(Findings, [](const Finding &Each) { return Each.IsWithdrawn; });
  letGeneralChecksYield(Findings);
  std::vector<Finding> Result = mergeInstances(Findings, Graph);
  mergeCauses(Result);
  withholdOverlaps(Result);
  return Result;
}

} // namespace opengl_tidy
