// What the preprocessor's directives in the user's files say, active or not.

#include "Analysis/Versions/Directives.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace opengl_tidy {

constexpr llvm::StringLiteral EsHeaders[] = {"GLES/",     "GLES2/",       "GLES3/",
                                             "OpenGLES/", "SDL_opengles", "glad/gles"};
/// Libraries that projects copy into their tree, and that name every header there is.
constexpr llvm::StringLiteral CopiedHeaders[] = {"glfw3", "SDL_", "glad", "qopengl", "freeglut"};
constexpr size_t MaxConditions = 32;

static bool namesEsHeader(StringRef Line) {
  return llvm::any_of(EsHeaders, [&](StringRef Name) { return Line.contains(Name); });
}

static SmallVector<Directives::Condition, 2> macrosIn(ArrayRef<Token> Line, bool IsNegated) {
  SmallVector<Directives::Condition, 2> Result;
  bool FollowsNot = false;
  for (const Token &Each : Line) {
    FollowsNot |= Each.is(tok::exclaim);
    if (Each.is(tok::raw_identifier) && Each.getRawIdentifier() != "defined")
      Result.push_back({Each.getRawIdentifier(), Each.getLocation(),
                        std::exchange(FollowsNot, false) == IsNegated});
  }
  return Result;
}

const Directives::File &Directives::read(FileID Id) {
  const auto [Entry, IsNew] = Files.try_emplace(Id);
  File &Result = Entry->second;
  const SourceManager &SM = Macros.getSourceManager();
  const std::optional<llvm::MemoryBufferRef> Buffer = SM.getBufferOrNone(Id);
  if (!IsNew || !Buffer)
    return Result;

  Lexer Raw(Id, *Buffer, SM, Macros.getLangOpts());
  int Open = -1;
  Token Next;
  Raw.LexFromRawLexer(Next);
  while (Next.isNot(tok::eof)) {
    const bool IsDirective = Next.is(tok::hash) && Next.isAtStartOfLine();
    SmallVector<Token, 8> Line;
    for (Raw.LexFromRawLexer(Next); IsDirective && Next.isNot(tok::eof) && !Next.isAtStartOfLine();
         Raw.LexFromRawLexer(Next))
      Line.push_back(Next);
    if (Line.empty() || Line[0].isNot(tok::raw_identifier))
      continue;

    const StringRef Name = Line[0].getRawIdentifier();
    const unsigned Offset = SM.getFileOffset(Line[0].getLocation());
    const StringRef Text =
        Buffer->getBuffer().slice(Offset, SM.getFileOffset(Line.back().getEndLoc()));
    if (Result.EsInclude.isInvalid() &&
        (((Name == "include" || Name == "import") && namesEsHeader(Text)) ||
         (Name == "define" && Text.contains("GLFW_INCLUDE_ES"))))
      Result.EsInclude = Line[0].getLocation();

    Branch Begun{Offset, UINT_MAX, Open, {}};
    if (Open >= 0 && (Name.starts_with("elif") || Name == "else" || Name == "endif")) {
      Branch &Ended = Result.Branches[Open];
      Ended.End = Offset;
      Open = Begun.Parent = Ended.Parent;
      for (const Condition &Failed : ArrayRef(Ended.Conditions).take_front(MaxConditions))
        Begun.Conditions.push_back({Failed.Macro, Failed.Where, false});
    }
    if (Name.starts_with("if") || Name.starts_with("elif") || Name == "else") {
      Begun.Conditions.append(macrosIn(ArrayRef(Line).drop_front(), Name.ends_with("ndef")));
      Open = static_cast<int>(Result.Branches.size());
      Result.Branches.push_back(std::move(Begun));
    }
  }
  return Result;
}

SourceLocation Directives::esInclude(ArrayRef<FileID> UserFiles) {
  const SourceManager &SM = Macros.getSourceManager();
  for (const FileID Id : UserFiles) {
    const StringRef Name = llvm::sys::path::filename(SM.getFilename(SM.getLocForStartOfFile(Id)));
    const StringRef Text = SM.getBufferDataOrNone(Id).value_or("");
    const auto IsCopy = [&](StringRef Prefix) { return Name.starts_with(Prefix); };
    if ((Id == SM.getMainFileID() || llvm::none_of(CopiedHeaders, IsCopy)) &&
        (namesEsHeader(Text) || Text.contains("GLFW_INCLUDE_ES")) && read(Id).EsInclude.isValid())
      return read(Id).EsInclude;
  }
  return {};
}

SmallVector<Directives::Condition, 4> Directives::conditionsAt(SourceLocation Where) {
  SmallVector<Condition, 4> Result;
  const SourceManager &SM = Macros.getSourceManager();
  if (Where.isInvalid() || SM.isInSystemHeader(SM.getExpansionLoc(Where)))
    return Result;
  const std::pair<FileID, unsigned> Place = SM.getDecomposedExpansionLoc(Where);
  const std::vector<Branch> &Branches = read(Place.first).Branches;
  const auto After =
      llvm::partition_point(Branches, [&](const Branch &B) { return B.Begin <= Place.second; });
  for (auto Index = After - Branches.begin() - 1; Index >= 0; Index = Branches[Index].Parent)
    if (Place.second < Branches[Index].End)
      Result.append(Branches[Index].Conditions);
  return Result;
}

SmallVector<Directives::Condition, 4> Directives::allConditionsAt(SourceLocation Where) {
  SmallVector<Condition, 4> Result = conditionsAt(Where);
  llvm::StringSet<> Seen;
  for (size_t Index = 0; Index < std::min(Result.size(), MaxConditions); ++Index) {
    const StringRef Name = Result[Index].Macro;
    const MacroInfo *Defined = Macros.getMacroInfo(Macros.getIdentifierInfo(Name));
    if (Defined && !Name.starts_with("GL_") && Seen.insert(Name).second)
      Result.append(conditionsAt(Defined->getDefinitionLoc()));
  }
  return Result;
}

} // namespace opengl_tidy
