// Applies fixes in memory, round after round, and writes the files once at the end.

#include "Commands/Fixer.h"
#include "Report/Diff.h"
#include "clang/Format/Format.h"

namespace tooling = clang::tooling;

namespace opengl_tidy::runner {

/// Checks need five at most, but the users of one header take turns as well.
constexpr unsigned MaxRounds = 20;

static std::string changedMeanwhile(StringRef File) {
  return "'" + shown(File) + "' changed during the run, so it was not fixed";
}

const std::string *Fixer::textOf(const std::string &File) {
  if (const auto Found = Fixed.find(File); Found != Fixed.end())
    return &Found->second;
  if (Originals.count(File) == 0) {
    Expected<std::string> Text = readFile(File);
    if (!Text) {
      Problems.insert(llvm::toString(Text.takeError()));
      return nullptr;
    }
    Originals[File] = std::move(*Text);
  }
  return &Originals[File];
}

/// Edits may touch, unless one is an insertion, whose order would be left to chance.
static bool collide(const TextEdit &A, const TextEdit &B) {
  if (A.Begin.Offset == A.End.Offset || B.Begin.Offset == B.End.Offset)
    return A.Begin.Offset <= B.End.Offset && B.Begin.Offset <= A.End.Offset;
  return A.Begin.Offset < B.End.Offset && B.Begin.Offset < A.End.Offset;
}

bool Fixer::canApply(const TextEdit &Edit, const EditsByFile &Chosen) {
  const std::string &File = Edit.Begin.File;
  if (Spared.count(File) > 0)
    return false;
  if (const auto Others = Chosen.find(File); Others != Chosen.end())
    return Others->second.front().FileHash == Edit.FileHash &&
           llvm::none_of(Others->second, [&](const TextEdit &E) { return collide(E, Edit); });
  const std::string *Text = textOf(File);
  if (!Text)
    return false;
  if (hashOf(*Text) != Edit.FileHash)
    Problems.insert(changedMeanwhile(File));
  else if (WillWrite && isReadOnly(File))
    Problems.insert("'" + shown(File) + "' is read-only, so it was not fixed");
  else
    return true;
  return false;
}

/// Takes each fix whole or not at all, safe ones first.
Fixer::EditsByFile Fixer::choose(const Report &Found) {
  EditsByFile Chosen;
  for (const bool IsSafe : {true, false}) {
    for (const Diagnostic &Each : Found.Findings) {
      if (Each.Edits.empty() || Each.Suggestion.empty() != IsSafe ||
          (!IsSafe && !TakesSuggestions) ||
          !llvm::all_of(Each.Edits, [&](const TextEdit &E) { return canApply(E, Chosen); }))
        continue;
      std::set<std::string> &Files = Fixes.emplace_back();
      for (const TextEdit &Edit : Each.Edits) {
        Chosen[Edit.Begin.File].push_back(Edit);
        Files.insert(Edit.Begin.File);
      }
    }
  }
  return Chosen;
}

static Expected<std::string> formatted(StringRef File, StringRef Text,
                                       ArrayRef<tooling::Range> Ranges) {
  Expected<clang::format::FormatStyle> Style =
      clang::format::getStyle("file", File, "none", Text, nullptr, /*AllowUnknownOptions=*/true);
  if (!Style)
    return Style.takeError();
  if (Style->DisableFormat)
    return Text.str();
  return tooling::applyAllReplacements(Text, clang::format::reformat(*Style, Text, Ranges, File));
}

std::string Fixer::apply(const std::string &File, std::vector<TextEdit> Edits) {
  llvm::stable_sort(
      Edits, [](const TextEdit &A, const TextEdit &B) { return A.Begin.Offset < B.Begin.Offset; });
  const StringRef Old = *textOf(File);
  std::string New;
  std::vector<tooling::Range> Ranges;
  size_t Done = 0;
  for (const TextEdit &Edit : Edits) {
    New += Old.slice(Done, Edit.Begin.Offset);
    // The line after a removed one was not edited.
    if (!Edit.Text.empty() || Edit.Begin.Line == Edit.End.Line)
      Ranges.emplace_back(New.size(), StringRef(Edit.Text).rtrim().size());
    New += Edit.Text;
    Done = Edit.End.Offset;
  }
  New += Old.substr(Done);

  Expected<std::string> Formatted = formatted(File, New, Ranges);
  if (Formatted)
    return std::move(*Formatted);
  Problems.insert("'" + shown(File) + "' was not fixed, as its .clang-format is wrong: " +
                  llvm::toString(Formatted.takeError()));
  return Old.str();
}

Expected<Report> Fixer::run(Report Current, Analysis Analyse) {
  for (unsigned Round = 0; Round < MaxRounds; ++Round) {
    const size_t FixesBefore = Fixes.size();
    Overlay Next = Fixed;
    bool IsWhole = true;
    for (auto &[File, Edits] : choose(Current)) {
      Next[File] = apply(File, std::move(Edits));
      IsWhole &= Next[File] != *textOf(File);
    }
    if (Fixes.size() == FixesBefore || !IsWhole) {
      Fixes.resize(FixesBefore);
      return Current;
    }
    Expected<Report> After = Analyse(Next);
    if (!After)
      return After;
    bool Breaks = false;
    const size_t SparedBefore = Spared.size();
    for (const FailedFile &Failed : After->Failures) {
      if (llvm::any_of(Current.Failures, [&](const auto &Old) { return Old.File == Failed.File; }))
        continue;
      Problems.insert("some fixes were not made, because with them '" + shown(Failed.File) + "' " +
                      Failed.Reason +
                      (Failed.Errors.empty() ? "" : ": " + Failed.Errors.front().Message));
      Breaks = true;
      Spared.insert(Failed.File);
    }
    if (Breaks) {
      Fixes.resize(FixesBefore);
      // If sparing the file does not help, a header is to blame, and we cannot tell which.
      if (Spared.size() == SparedBefore)
        return Current;
      continue;
    }
    Fixed = std::move(Next);
    Current = std::move(*After);
  }
  Problems.insert("fixes were still appearing after " + std::to_string(MaxRounds) + " rounds");
  return Current;
}

bool Fixer::write() {
  const size_t Wanted = Fixed.size();
  for (const auto &[File, Text] : Originals)
    if (Fixed.count(File) > 0 && tryReadFile(File) != Text) {
      Problems.insert(changedMeanwhile(File));
      Fixed.erase(File);
    }
  // Half a fix is worse than none.
  const auto IsLeftOut = [&](const std::string &File) { return Fixed.count(File) == 0; };
  for (size_t Before = Wanted; Fixed.size() < Before;) {
    Before = Fixed.size();
    for (const std::set<std::string> &Files : Fixes)
      if (llvm::any_of(Files, IsLeftOut))
        for (const std::string &File : Files)
          Fixed.erase(File);
  }
  for (const auto &[File, Text] : Overlay(Fixed))
    if (Error Failed = replaceFile(File, Text)) {
      Problems.insert(llvm::toString(std::move(Failed)));
      Fixed.erase(File);
    }
  return Fixed.size() == Wanted;
}

void Fixer::printDiffs(llvm::raw_ostream &Out) const {
  for (const auto &[File, Text] : Fixed)
    printDiff(shown(File), Originals.at(File), Text, Out);
}

size_t Fixer::fixCount() const {
  return llvm::count_if(Fixes, [&](const auto &Files) { return Fixed.count(*Files.begin()) > 0; });
}

} // namespace opengl_tidy::runner
