// Finds the files that start with the same directives, so that those are compiled once.

#include "Engine/Preambles.h"
#include "Support/Archive.h"
#include "clang/Basic/CharInfo.h"
#include "llvm/Support/Path.h"

namespace opengl_tidy::runner {

/// A preamble costs about one and a half parses to make, and a little to load.
constexpr size_t FewestSharers = 3;
/// So many files repay a longer preamble of their own, though a shorter one would serve them.
constexpr size_t FewestToSplit = 24;

static bool isLineEnd(char C) { return C == '\n' || C == '\r'; }

/// Stops at a comment that a backslash continues.
static StringRef skipComments(StringRef Text) {
  while (true) {
    Text = Text.ltrim();
    const bool IsBlock = Text.starts_with("/*");
    if (!IsBlock && !Text.starts_with("//"))
      return Text;
    const size_t End = IsBlock ? Text.find("*/", 2) : Text.find_if(isLineEnd);
    if (End == StringRef::npos || Text.take_front(End).contains(IsBlock ? "*\\" : "\\"))
      return Text;
    Text = Text.drop_front(End + (IsBlock ? 2 : 0));
  }
}

static std::optional<std::string> portableDirective(StringRef Line, StringRef Folder,
                                                    llvm::vfs::FileSystem &Files) {
  if (!Line.consume_front("#") || Line.contains('\\'))
    return std::nullopt;
  const auto EndsLine = [](StringRef Rest) {
    Rest = Rest.ltrim();
    return Rest.starts_with("//") || skipComments(Rest).empty();
  };
  Line = Line.ltrim();
  // A value would have its place in the preamble, where no note or fix can point.
  if (Line.consume_front("define ")) {
    Line = Line.ltrim();
    const StringRef Name =
        Line.take_while([](char C) { return clang::isAsciiIdentifierContinue(C); });
    if (!EndsLine(Line.drop_front(Name.size())))
      return std::nullopt;
    return "#define " + Name.str();
  }
  if (!Line.consume_front("include"))
    return std::nullopt;
  Line = Line.ltrim();
  const bool IsQuoted = Line.starts_with("\"");
  const size_t Close = Line.find(IsQuoted ? '"' : '>', 1);
  if ((!IsQuoted && !Line.starts_with("<")) || Close == StringRef::npos ||
      !EndsLine(Line.drop_front(Close + 1)))
    return std::nullopt;
  if (IsQuoted) {
    const std::string Beside = joined(Folder, Line.slice(1, Close));
    if (const auto Found = Files.status(Beside); Found && !Found->isDirectory())
      return "#include \"" + Beside + "\"";
  }
  return "#include " + Line.take_front(Close + 1).str();
}

std::vector<LeadingLine> leadingLines(const Job &Source, llvm::vfs::FileSystem &Files) {
  std::vector<LeadingLine> Lines;
  const auto Buffer = Files.getBufferForFile(Source.Input);
  if (!Buffer)
    return Lines;
  const StringRef All = (*Buffer)->getBuffer();
  StringRef Rest = All;
  Rest.consume_front(Utf8Mark);
  while (true) {
    Rest = skipComments(Rest);
    const StringRef Line = Rest.take_until(isLineEnd);
    std::optional<std::string> Text =
        portableDirective(Line, llvm::sys::path::parent_path(Source.Input), Files);
    if (!Text)
      return Lines;
    Rest = Rest.drop_front(Line.size()).drop_while(isLineEnd);
    Lines.push_back({std::move(*Text), static_cast<unsigned>(All.size() - Rest.size())});
  }
}

namespace {

/// Walks the tree of common beginnings.
class PreamblePlanner {
public:
  std::vector<std::vector<LeadingLine>> Lines;
  std::vector<PreambleGroup> Groups;

  /// Groups files whose first `Depth` lines are equal, and returns those left over. Without any
  /// line, they share only what their flags include.
  std::vector<size_t> plan(ArrayRef<size_t> Files, size_t Depth, bool SharesAnything) {
    std::map<StringRef, std::vector<size_t>> ByNextLine;
    std::vector<size_t> Left;
    for (const size_t File : Files)
      (Depth < Lines[File].size() ? ByNextLine[Lines[File][Depth].Text] : Left).push_back(File);
    for (const auto &[Line, Same] : ByNextLine) {
      const bool GoesDeeper =
          Same.size() >= FewestSharers &&
          (!SharesAnything || Same.size() >= FewestToSplit || Same.size() == Files.size() ||
           (Same.size() * 2 > Files.size() && Files.size() - Same.size() >= FewestSharers));
      const bool Includes = SharesAnything || Line.starts_with("#include");
      llvm::append_range(Left, GoesDeeper ? plan(Same, Depth + 1, Includes) : Same);
    }
    if (!SharesAnything || Left.size() < FewestSharers)
      return Left;
    Groups.push_back({beginning(Left.front(), Depth), Left});
    return {};
  }

  /// Gives files the longest existing preamble that fits them, and leaves the others.
  void reuse(std::vector<size_t> &Files, llvm::function_ref<bool(const Strings &)> Exists) {
    std::map<Strings, std::vector<size_t>> Users;
    std::vector<size_t> Left;
    for (const size_t File : Files) {
      Strings Shared = beginning(File, Lines[File].size());
      while (!Shared.empty() && !Exists(Shared))
        Shared.pop_back();
      (Exists(Shared) ? Users[Shared] : Left).push_back(File);
    }
    for (auto &[Shared, Members] : Users)
      Groups.push_back({Shared, std::move(Members)});
    Files = std::move(Left);
  }

private:
  Strings beginning(size_t File, size_t Depth) const {
    Strings Texts;
    for (const LeadingLine &Line : ArrayRef(Lines[File]).take_front(Depth))
      Texts.push_back(Line.Text);
    return Texts;
  }
};

} // namespace

std::string preambleFlagsOf(const Job &Each) {
  return pack(Each.Directory, Each.Arguments, llvm::sys::path::extension(Each.Input).str());
}

std::vector<PreambleGroup>
planPreambles(ArrayRef<Job> Jobs, Workspace &Files,
              llvm::function_ref<bool(const Job &, const Strings &)> Exists) {
  PreamblePlanner Planner;
  std::map<std::string, std::vector<size_t>> ByFlags;
  for (const auto &[Index, Each] : llvm::enumerate(Jobs)) {
    Recorder View(Files, Each.Directory, "");
    Planner.Lines.push_back(leadingLines(Each, View));
    Files.trim();
    if (!llvm::is_contained(Each.Arguments, "-fmodules"))
      ByFlags[preambleFlagsOf(Each)].push_back(Index);
  }
  for (auto &[Flags, Same] : ByFlags) {
    const Job &Member = Jobs[Same.front()];
    // Many files repay the plan that suits them best.
    if (Same.size() < FewestToSplit)
      Planner.reuse(Same, [&](const Strings &Lines) { return Exists(Member, Lines); });
    Planner.plan(Same, 0, llvm::is_contained(Member.Arguments, "-include"));
  }
  llvm::stable_sort(Planner.Groups, [](const PreambleGroup &A, const PreambleGroup &B) {
    return A.Members.size() > B.Members.size();
  });
  return std::move(Planner.Groups);
}

} // namespace opengl_tidy::runner
