// The results of all files, merged into what the user is told.

#include "Report/Report.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::runner {

Expected<Baselines> Baselines::read(ArrayRef<Job> Jobs, StringRef Given) {
  Baselines Made;
  for (const Job &Each : Jobs) {
    const Baseline *&Own = Made.ByJob.emplace_back();
    if (Given.empty() && Each.BaselinePath.empty())
      continue;
    Expected<std::string> Path =
        Given.empty() ? Baseline::locate(Each.File, Each.BaselinePath) : Given.str();
    if (!Path)
      return Path.takeError();
    std::unique_ptr<Baseline> &Known = Made.ByPath[*Path];
    if (!Known) {
      Expected<Baseline> Read = Baseline::read(*Path);
      if (!Read)
        return Read.takeError();
      Known = std::make_unique<Baseline>(std::move(*Read));
    }
    Own = Known.get();
  }
  return Made;
}

Baseline::Entry baselineEntryOf(const Diagnostic &Found) {
  return {Found.Where.File, Found.Check, Baseline::hashOfLine(Found.Where.LineText),
          Found.Function};
}

/// The remedy, after the last semicolon, may differ between the files that share a header.
static auto identityOf(const Diagnostic &Found) {
  return std::tuple(StringRef(Found.Where.File), Found.Where.Offset, StringRef(Found.Check),
                    StringRef(Found.Message).rsplit("; ").first);
}

static void sortFindings(std::vector<Diagnostic> &Findings) {
  llvm::stable_sort(Findings, [](const Diagnostic &A, const Diagnostic &B) {
    return identityOf(A) < identityOf(B);
  });
}

/// Makes one finding of those that the users of a header have in it.
static std::vector<Diagnostic> withoutRepeats(std::vector<Diagnostic> Findings) {
  sortFindings(Findings);
  std::vector<Diagnostic> Merged;
  for (Diagnostic &Each : Findings) {
    if (Merged.empty() || identityOf(Merged.back()) != identityOf(Each)) {
      Merged.push_back(std::move(Each));
      continue;
    }
    // Edits of the header need the consent of each of its users. Edits elsewhere are a user's own,
    // and the next round of fixing has those of the next user.
    Diagnostic &First = Merged.back();
    const auto EditsOwnFile = [](const Diagnostic &Found) {
      return llvm::any_of(Found.Edits,
                          [&](const TextEdit &E) { return E.Begin.File == Found.Where.File; });
    };
    if (First.Message != Each.Message) {
      First.Edits.clear();
      continue;
    }
    if (First.Edits != Each.Edits) {
      if (EditsOwnFile(First))
        First.Edits.clear();
      if (First.Edits.empty() && !EditsOwnFile(Each))
        std::tie(First.Edits, First.Suggestion) = std::tie(Each.Edits, Each.Suggestion);
      continue;
    }
    if (First.Suggestion.empty())
      First.Suggestion = Each.Suggestion;
  }
  for (Diagnostic &Each : Merged)
    if (Each.Edits.empty())
      Each.Suggestion.clear();
  return Merged;
}

Report mergeResults(ArrayRef<Job> Jobs, ArrayRef<FileResult> Results, const Baselines &Known) {
  Report Made;
  llvm::MapVector<const Baseline *, std::vector<Diagnostic>> ByBaseline;
  for (const auto &[Index, Each, Result] : llvm::enumerate(Jobs, Results)) {
    if (!Result.Failure.empty()) {
      const char *Excuse =
          Each.HasGuessedFlags ? "; the build does not compile it, so its flags were guessed" : "";
      Made.Failures.push_back({Each.File, Result.Failure + Excuse, Result.Errors});
      continue;
    }
    ++Made.Analysed;
    Made.FromCache += Result.IsFromCache;
    Made.WithPreamble += Result.UsedPreamble && !Result.IsFromCache;
    if (Result.Origin != TargetOrigin::NoOpenGl)
      ++Made.Targets[{Result.Origin, Result.Target}];
    Made.HeldBack.insert(Result.TargetDependents.begin(), Result.TargetDependents.end());
    for (const Diagnostic &Found : Result.Findings)
      if (Each.OnlyHeaders.empty() || llvm::is_contained(Each.OnlyHeaders, Found.Where.File))
        ByBaseline[Known.of(Index)].push_back(Found);
  }

  for (auto &[Old, Findings] : ByBaseline) {
    std::vector<Diagnostic> Distinct = withoutRepeats(std::move(Findings));
    Made.InBaseline += Distinct.size();
    if (Old)
      Old->dropFrom(Distinct, llvm::to_vector<0>(llvm::map_range(Distinct, baselineEntryOf)));
    Made.InBaseline -= Distinct.size();
    llvm::append_range(Made.Findings, Distinct);
  }
  if (ByBaseline.size() > 1)
    Made.Findings = withoutRepeats(std::move(Made.Findings));
  return Made;
}

} // namespace opengl_tidy::runner
