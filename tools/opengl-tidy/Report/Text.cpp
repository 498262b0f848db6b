// Prints findings as clang-tidy does, and the summary.

#include "Report/Formats.h"
#include "Report/Manual.h"
#include "Support/Process.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Unicode.h"

using llvm::raw_ostream;

namespace opengl_tidy::runner {

constexpr size_t MaxShownLine = 400;

std::string asUtf8(StringRef Text) {
  if (llvm::json::isUTF8(Text))
    return Text.str();
  std::string Result;
  for (const unsigned char Byte : Text) {
    char Encoded[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char *End = Encoded;
    llvm::ConvertCodePointToUTF8(Byte, End);
    Result.append(Encoded, End);
  }
  return Result;
}

static std::string textBefore(const Place &Where) {
  StringRef Before = StringRef(Where.LineText).take_front(Where.Column - 1);
  Before.consume_front(Utf8Mark);
  return asUtf8(Before);
}

unsigned characterColumn(const Place &Where) {
  llvm::SmallVector<llvm::UTF16, 128> Units;
  llvm::convertUTF8ToUTF16String(textBefore(Where), Units);
  return Units.size() + 1;
}

StringRef levelOf(const Diagnostic &Found) {
  const ManualPage *Page = pageOf(Found.Check);
  return Found.IsError ? "error" : Page && Page->Finds == Kind::Notice ? "remark" : "warning";
}

/// Tabs become spaces, so that the caret lines up; other control characters must not reach a
/// terminal.
static std::string printable(StringRef Line) {
  Line.consume_front(Utf8Mark);
  std::string Result;
  for (const char Each : asUtf8(Line)) {
    if (Each == '\t')
      Result.append(4, ' ');
    else
      Result += static_cast<unsigned char>(Each) < ' ' ? ' ' : Each;
  }
  return Result;
}

static void printMark(const Place &Where, StringRef Mark, raw_ostream &Out) {
  const std::string Before = printable(textBefore(Where));
  const int Width = llvm::sys::unicode::columnWidthUTF8(Before);
  Out << "      | ";
  Out.indent(Width < 0 ? Before.size() : Width).changeColor(raw_ostream::GREEN, true) << Mark;
  Out.resetColor() << '\n';
}

static void printRemark(const Place &Where, StringRef Level, const Twine &Text,
                        ArrayRef<TextEdit> Edits, raw_ostream &Out) {
  Out.changeColor(raw_ostream::SAVEDCOLOR, true);
  if (!Where.File.empty())
    Out << shown(Where.File) << ':' << Where.Line << ':' << Where.Column << ": ";
  Out.changeColor(Level == "error"     ? raw_ostream::RED
                  : Level == "warning" ? raw_ostream::MAGENTA
                                       : raw_ostream::CYAN,
                  true);
  (Out << Level << ": ").resetColor();
  if (Level != "note")
    Out.changeColor(raw_ostream::SAVEDCOLOR, true);
  (Out << printable(Text.str())).resetColor() << '\n';
  if (Where.File.empty() || Where.LineText.size() > MaxShownLine)
    return;
  Out << llvm::formatv("{0,5} | {1}\n", Where.Line, printable(Where.LineText));
  printMark(Where, "^", Out);
  // A larger fix is shown by --diff.
  if (Edits.size() == 1 && Edits[0].Begin.File == Where.File && Edits[0].Begin.Line == Where.Line &&
      !Edits[0].Text.empty() && !StringRef(Edits[0].Text).contains('\n'))
    printMark(Edits[0].Begin, printable(Edits[0].Text), Out);
}

static void printDiagnostic(const Diagnostic &Found, raw_ostream &Out) {
  const bool IsSuggested = !Found.Suggestion.empty();
  printRemark(Found.Where, levelOf(Found), Found.Message + " [" + Found.Check + "]",
              IsSuggested ? ArrayRef<TextEdit>() : ArrayRef(Found.Edits), Out);
  for (const Remark &Note : Found.Notes)
    printRemark(Note.Where, "note", Note.Text, {}, Out);
  if (IsSuggested)
    printRemark(Found.Where, "note", Found.Suggestion, Found.Edits, Out);
}

void printText(const Report &Found, raw_ostream &Out) {
  for (const Diagnostic &Each : Found.Findings)
    printDiagnostic(Each, Out);
  std::set<std::tuple<StringRef, unsigned, StringRef>> Printed;
  for (const FailedFile &Failed : Found.Failures)
    for (const Diagnostic &Each : Failed.Errors)
      if (Printed.insert({Each.Where.File, Each.Where.Offset, Each.Message}).second)
        printDiagnostic(Each, Out);
}

static void printCounts(const Report &Found, raw_ostream &Out) {
  std::map<StringRef, size_t> Counts;
  size_t Width = 0;
  for (const Diagnostic &Each : Found.Findings) {
    ++Counts[Each.Check];
    Width = std::max(Width, Each.Check.size());
  }
  std::vector<std::pair<StringRef, size_t>> Rows(Counts.begin(), Counts.end());
  llvm::stable_sort(Rows, [](const auto &A, const auto &B) {
    return std::pair(pageOf(A.first)->Finds, B.second) <
           std::pair(pageOf(B.first)->Finds, A.second);
  });
  for (const auto &[Check, Count] : Rows)
    Out << llvm::formatv("{0,5}  ", Count) << llvm::left_justify(Check, Width + 2)
        << nameOfKind(pageOf(Check)->Finds) << '\n';
}

static void printTargets(const Report &Found, raw_ostream &Out) {
  size_t Unknown = 0;
  for (const auto &[Target, Files] : Found.Targets) {
    if (Target.first == TargetOrigin::Unknown) {
      Unknown = Files;
      continue;
    }
    Out << "Target: " << Target.second;
    if (Target.first == TargetOrigin::Inferred)
      Out << ", inferred from the code";
    if (Found.Targets.size() > 1)
      Out << " (" << counted(Files, "file") << ")";
    Out << ".\n";
  }
  if (Unknown == 0)
    return;
  Out << "Target: unknown in " << counted(Unknown, "file")
      << ". Set it with --target, or as opengl.Target in .clang-tidy (opengl-tidy init).\n";
  if (Found.HeldBack.empty())
    return;
  std::string Line = "  Silent on what depends on it:";
  for (const auto &[Index, Check] : llvm::enumerate(Found.HeldBack)) {
    if (Line.size() + Check.size() > 97)
      Out << std::exchange(Line, " ") << '\n';
    Line += " " + Check + (Index + 1 < Found.HeldBack.size() ? "," : ".");
  }
  Out << Line << '\n';
}

void printSummary(const Report &Found, raw_ostream &Out) {
  if (!Found.Findings.empty())
    Out << '\n';
  printCounts(Found, Out);
  Out.changeColor(raw_ostream::SAVEDCOLOR, true)
      << (Found.Findings.empty() ? "No findings" : counted(Found.Findings.size(), "finding"))
      << " in " << counted(Found.Analysed, "file");
  Out.resetColor();
  Strings Details;
  if (Found.FromCache > 0)
    Details.push_back(std::to_string(Found.FromCache) + " from the cache");
  if (Found.WithPreamble > 0)
    Details.push_back(std::to_string(Found.WithPreamble) + " with shared headers");
  if (!Details.empty())
    Out << " (" << llvm::join(Details, ", ") << ")";
  if (Found.InBaseline > 0)
    Out << "; the baseline hides " << Found.InBaseline;
  Out << ".\n";

  const auto Fixable = [&](bool IsSafe) {
    return llvm::count_if(Found.Findings, [&](const Diagnostic &Each) {
      return !Each.Edits.empty() && Each.Suggestion.empty() == IsSafe;
    });
  };
  Strings Offers;
  if (Fixable(true) > 0)
    Offers.push_back("--fix makes " + counted(Fixable(true), "safe fix"));
  if (Fixable(false) > 0)
    Offers.push_back("--fix-notes makes " + counted(Fixable(false), "suggested fix"));
  if (!Offers.empty())
    Out << llvm::join(Offers, ", and ") << "; --diff shows the edits first.\n";
  printTargets(Found, Out);
}

} // namespace opengl_tidy::runner
