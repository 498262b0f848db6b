// Prints the difference between two texts, in the form that `git apply` and `patch -p1` take.

#include "Report/Diff.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

using llvm::raw_ostream;

namespace opengl_tidy::runner {
namespace {

struct DiffLine {
  /// A space, '-' or '+'.
  char Mark;
  StringRef Text;
};

} // namespace

constexpr size_t ContextLines = 3;

/// With their ends.
static std::vector<StringRef> linesOf(StringRef Text) {
  std::vector<StringRef> Lines;
  for (; !Text.empty(); Text = Text.drop_front(Lines.back().size()))
    Lines.push_back(Text.take_front(Text.split('\n').first.size() + 1));
  return Lines;
}

/// Myers's algorithm: Reach[D][I] is how far into Old one gets with D edits, I of them deletions.
static std::vector<DiffLine> shortestScript(ArrayRef<StringRef> Old, ArrayRef<StringRef> New) {
  std::vector<std::vector<unsigned>> Reach;
  const auto Inserts = [&](size_t D, size_t I) {
    return I == 0 || (I < D && Reach[D - 1][I - 1] < Reach[D - 1][I]);
  };
  const auto Start = [&](size_t D, size_t I) -> size_t {
    return D == 0 ? 0 : Inserts(D, I) ? Reach[D - 1][I] : Reach[D - 1][I - 1] + 1;
  };
  size_t D = 0;
  size_t I = 0;
  for (Reach.emplace_back();; ++I) {
    if (I > D) {
      Reach.emplace_back();
      ++D;
      I = 0;
    }
    size_t X = Start(D, I);
    size_t Y = X + D - 2 * I;
    for (; X < Old.size() && Y < New.size() && Old[X] == New[Y]; ++Y)
      ++X;
    Reach[D].push_back(X);
    if (X == Old.size() && Y == New.size())
      break;
  }

  std::vector<DiffLine> Script;
  for (;; --D) {
    const size_t From = Start(D, I);
    for (size_t X = Reach[D][I]; X > From; --X)
      Script.push_back({' ', Old[X - 1]});
    if (D == 0)
      return {Script.rbegin(), Script.rend()};
    if (Inserts(D, I)) {
      Script.push_back({'+', New[From + D - 2 * I - 1]});
    } else {
      Script.push_back({'-', Old[From - 1]});
      --I;
    }
  }
}

static void printDiffLine(const DiffLine &Line, raw_ostream &Out) {
  if (Line.Mark != ' ')
    Out.changeColor(Line.Mark == '-' ? raw_ostream::RED : raw_ostream::GREEN);
  Out << Line.Mark << Line.Text.split('\n').first;
  Out.resetColor() << (Line.Text.ends_with("\n") ? "\n" : "\n\\ No newline at end of file\n");
}

void printDiff(StringRef Name, StringRef Old, StringRef New, raw_ostream &Out) {
  const std::vector<DiffLine> Script = shortestScript(linesOf(Old), linesOf(New));
  // The tab tells where a name with spaces ends.
  const std::string Label = (Name.ltrim('/') + (Name.contains(' ') ? "\t" : "")).str();
  Out.changeColor(raw_ostream::SAVEDCOLOR, true) << "--- a/" << Label << "\n+++ b/" << Label;
  Out.resetColor() << '\n';

  const auto IsShown = [&](size_t At) {
    return llvm::any_of(ArrayRef(Script)
                            .take_front(At + ContextLines + 1)
                            .drop_front(At - std::min(At, ContextLines)),
                        [](const DiffLine &Line) { return Line.Mark != ' '; });
  };
  size_t OldLine = 0;
  size_t NewLine = 0;
  for (size_t At = 0; At < Script.size(); ++At, ++OldLine, ++NewLine) {
    const size_t First = At;
    size_t OldCount = 0;
    size_t NewCount = 0;
    for (; At < Script.size() && IsShown(At); ++At) {
      OldCount += Script[At].Mark != '+';
      NewCount += Script[At].Mark != '-';
    }
    if (At == First)
      continue;
    Out.changeColor(raw_ostream::CYAN)
        << "@@ -" << OldLine + (OldCount > 0) << ',' << OldCount << " +" << NewLine + (NewCount > 0)
        << ',' << NewCount << " @@";
    Out.resetColor() << '\n';
    for (const DiffLine &Line : ArrayRef(Script).slice(First, At - First))
      printDiffLine(Line, Out);
    OldLine += OldCount;
    NewLine += NewCount;
  }
}

} // namespace opengl_tidy::runner
