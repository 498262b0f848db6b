// Merges the findings of files that were analysed together with those of each file alone.

#include "Linking/WholeProject.h"
#include "Report/Manual.h"

namespace opengl_tidy::runner {

static bool isOnSameLine(const Diagnostic &A, const Diagnostic &B) {
  return A.Where.Line == B.Where.Line && A.Where.File == B.Where.File;
}

static bool isSameMistake(const Diagnostic &A, const Diagnostic &B) {
  return A.Check == B.Check && isOnSameLine(A, B);
}

static bool hasMistake(ArrayRef<Diagnostic> Findings, const Diagnostic &Wanted) {
  return llvm::any_of(Findings,
                      [&](const Diagnostic &Each) { return isSameMistake(Each, Wanted); });
}

static bool isGeneral(const Diagnostic &Found) {
  return llvm::any_of(manifest(), [&](const CheckInfo &Each) {
    return Each.Name == Found.Check && Each.Scope == Breadth::General;
  });
}

bool WholeProject::isWantedBy(size_t File, const Diagnostic &Found) const {
  return Facts[File]->Inputs.count(Found.Where.File) != 0 &&
         llvm::is_contained(Jobs[File].Config.Checks, Found.Check);
}

bool WholeProject::agreesWithLinks(size_t File) const {
  const ArrayRef<Diagnostic> Own = Results[File].Findings;
  return llvm::all_of(LinksOf[File], [&](const Link *Linked) {
    const ArrayRef<Diagnostic> All = Linked->Result.Findings;
    return llvm::all_of(Own, [&](const Diagnostic &Each) { return hasMistake(All, Each); }) &&
           llvm::all_of(All, [&](const Diagnostic &Each) {
             const auto *Same = llvm::find_if(Own, [&](auto &D) { return isSameMistake(D, Each); });
             return !isWantedBy(File, Each) ||
                    (Same != Own.end() && Same->Message == Each.Message &&
                     Same->Edits.size() == Each.Edits.size());
           });
  });
}

/// A guard in a caller's file excuses what is not portable, and a general check still yields.
void WholeProject::withdrawFindings(size_t File) {
  if (LinksOf[File].empty() || LinksOf[File].size() < ProgramsOf[File].size())
    return;
  llvm::erase_if(Results[File].Findings, [&](const Diagnostic &Own) {
    const auto IsRefuted = [&](const Link *Linked) {
      const ArrayRef<Diagnostic> All = Linked->Result.Findings;
      const bool Yields = isGeneral(Own) && llvm::any_of(All, [&](const Diagnostic &Each) {
                            return isOnSameLine(Each, Own) && !isGeneral(Each) &&
                                   pageOf(Each.Check)->Finds == pageOf(Own.Check)->Finds;
                          });
      const bool WasSkipped = llvm::any_of(
          All, [](const Diagnostic &Each) { return pageOf(Each.Check)->Finds == Kind::Notice; });
      return !hasMistake(All, Own) &&
             (Yields || (pageOf(Own.Check)->Finds == Kind::Portability && !WasSkipped));
    };
    if (!llvm::all_of(LinksOf[File], IsRefuted))
      return false;
    LinksOf[File].front()->Withdrawn.push_back(Own);
    return true;
  });
}

void WholeProject::addLinkedFindings(Link &Linked) {
  for (Diagnostic Found : Linked.Result.Findings) {
    // A rewrite may rest on names that only another file declares.
    Found.Edits.clear();
    Found.Suggestion.clear();
    const Kind Finds = pageOf(Found.Check)->Finds;
    if (Finds == Kind::Modernize || Finds == Kind::Notice)
      continue;

    bool IsKnown = false;
    for (const size_t File : Linked.Files)
      for (Diagnostic &Own : Results[File].Findings) {
        if (!isSameMistake(Own, Found) || File >= WantedCount)
          continue;
        IsKnown = true;
        // Notes in other files, such as the copies of a wrapper, are news.
        const size_t Before = Own.Notes.size();
        for (const Remark &Evidence : Found.Notes)
          if (Facts[File]->Inputs.count(Evidence.Where.File) == 0 &&
              llvm::none_of(Own.Notes, [&](const Remark &Other) {
                return Other.Where.Offset == Evidence.Where.Offset && Other.Text == Evidence.Text;
              }))
            Own.Notes.push_back(Evidence);
        if (Own.Notes.size() > Before)
          Linked.Added.push_back(Own);
      }
    const auto IsEvidenceIn = [&](size_t File) {
      return llvm::is_contained(Jobs[File].Config.Checks, Found.Check) &&
             llvm::any_of(Found.Notes,
                          [&](const Remark &N) { return N.Where.File == Jobs[File].File; });
    };
    auto Owner = llvm::find_if(
        Linked.Files, [&](size_t File) { return File < WantedCount && isWantedBy(File, Found); });
    // Whoever changed one file wants to hear what that breaks in another.
    if (Owner == Linked.Files.end() && llvm::any_of(Linked.Files, [&](size_t File) {
          return isWantedBy(File, Found) && !hasMistake(Results[File].Findings, Found);
        }))
      Owner = llvm::find_if(Linked.Files,
                            [&](size_t File) { return File < WantedCount && IsEvidenceIn(File); });
    // A shader's file is no input of any source file.
    const bool IsInShader = llvm::none_of(Linked.Files, [&](size_t File) {
      return Facts[File]->Inputs.count(Found.Where.File) != 0;
    });
    if (IsInShader)
      Owner = llvm::find_if(Linked.Files, [&](size_t File) {
        return File < WantedCount && llvm::is_contained(Jobs[File].Config.Checks, Found.Check);
      });
    if (IsKnown || Owner == Linked.Files.end())
      continue;
    Found.IsError = llvm::is_contained(Jobs[*Owner].Config.AsErrors, Found.Check);
    Results[*Owner].Findings.push_back(Found);
    // The facts file could not tell when such a finding is out of date.
    if (!IsInShader)
      Linked.Added.push_back(std::move(Found));
  }
}

} // namespace opengl_tidy::runner
