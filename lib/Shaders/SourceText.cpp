// A text put together from literals and files, and the place that each byte comes from.

#include "Shaders/SourceText.h"
#include "Shaders/Glsl/Outline.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

void SourceText::append(Piece From, StringRef Added) {
  From.Start = Bytes.size();
  if (!Added.empty())
    Pieces.push_back(From);
  Bytes += Added;
}

void SourceText::truncate(size_t Length) {
  Bytes.resize(std::min(Length, Bytes.size()));
  while (!Pieces.empty() && Pieces.back().Start >= Length)
    Pieces.pop_back();
}

const SourceText::Piece &SourceText::pieceAt(size_t Offset) const {
  return *(llvm::partition_point(Pieces, [&](const Piece &P) { return P.Start <= Offset; }) - 1);
}

/// A stringified argument ends the macro's call, so its words are counted from the end.
static SourceLocation locateInMacroCall(StringRef Tail, SourceLocation Token,
                                        const ASTContext &Context) {
  const SourceManager &SM = Context.getSourceManager();
  const CharSourceRange Call = SM.getExpansionRange(Token);
  const StringRef Written = Lexer::getSourceText(Call, SM, Context.getLangOpts());
  const std::vector<StringRef> Sought = glsl::Outline(Tail).words();
  size_t Later = Sought.empty() ? 0 : llvm::count(Sought, Sought.front());
  const std::vector<StringRef> Words =
      glsl::Outline(Written.drop_back(Written.ends_with(")"))).words();
  for (const StringRef Word : llvm::reverse(Words)) {
    if (Later <= 0 || Word != Sought.front())
      continue;
    if (--Later == 0)
      return Call.getBegin().getLocWithOffset(Word.data() - Written.data());
  }
  return Call.getBegin();
}

static SourceLocation locateInLiteral(const StringLiteral &Literal, size_t Offset,
                                      const ASTContext &Context) {
  const SourceManager &SM = Context.getSourceManager();
  if (Literal.getCharByteWidth() != 1)
    return Literal.getBeginLoc();
  unsigned Token = 0;
  unsigned TokenStart = 0;
  const SourceLocation Place = SM.getSpellingLoc(Literal.getLocationOfByte(
      Offset, SM, Context.getLangOpts(), Context.getTargetInfo(), &Token, &TokenStart));
  const SourceLocation TokenPlace = Literal.getStrTokenLoc(Token);
  if (SM.isWrittenInScratchSpace(Place))
    return locateInMacroCall(Literal.getString().substr(Offset), TokenPlace, Context);
  if (!SM.getFileEntryRefForID(SM.getFileID(Place)) || SM.isInSystemHeader(Place))
    return SM.getExpansionLoc(TokenPlace);
  const char *Spelling = SM.getCharacterData(SM.getSpellingLoc(TokenPlace));
  if (Spelling[0] != 'R')
    return Place;
  // A raw literal's value has lost the carriage returns of its file.
  const int Within = static_cast<int>(Offset - TokenStart);
  const char *Start = SM.getCharacterData(Place) - Within;
  int Skipped = 0;
  for (int At = 0; At < Within + Skipped; ++At)
    Skipped += static_cast<int>(Start[At] == '\r' && Start[At + 1] == '\n');
  return Place.getLocWithOffset(Skipped);
}

SourceLocation SourceText::locate(size_t Offset, ASTContext &Context) const {
  if (Bytes.empty())
    return {};
  Offset = std::min(Offset, Bytes.size() - 1);
  const Piece &In = pieceAt(Offset);
  if (!In.Literal)
    return {};
  if (!In.File)
    return locateInLiteral(*In.Literal, In.LiteralOffset + Offset - In.Start, Context);
  SourceManager &SM = Context.getSourceManager();
  const SourceLocation Path = SM.getFileLoc(In.Literal->getBeginLoc());
  // Clang stops with an error if it is made to show a file in UTF-16.
  if (SrcMgr::ContentCache::getInvalidBOM(StringRef(Bytes).substr(In.Start)))
    return Path;
  FileID Id = SM.translateFile(*In.File);
  if (Id.isInvalid())
    Id = SM.createFileID(*In.File, Path, SrcMgr::C_User);
  return Id.isValid() ? SM.getComposedLoc(Id, Offset - In.Start) : Path;
}

} // namespace opengl_tidy
