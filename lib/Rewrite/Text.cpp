// Reads and replaces the text of expressions.

#include "Rewrite/Rewriter.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

std::optional<CharSourceRange> Rewriter::fileRange(SourceRange Tokens) const {
  const CharSourceRange Range = Lexer::makeFileCharRange(CharSourceRange::getTokenRange(Tokens), SM,
                                                         File.context().getLangOpts());
  if (Range.isInvalid() || SM.isInSystemHeader(Range.getBegin()) ||
      !SM.getFileEntryForID(SM.getFileID(Range.getBegin())))
    return std::nullopt;
  // An argument that one macro hands to another is text of the first one's body.
  const CharSourceRange Expansion = SM.getExpansionRange(Tokens);
  if (SM.getFileID(Expansion.getBegin()) != SM.getFileID(Range.getBegin()) ||
      Range.getBegin() < Expansion.getBegin() || Expansion.getEnd() < Range.getBegin())
    return std::nullopt;
  return Range;
}

StringRef Rewriter::between(SourceLocation Begin, SourceLocation End) const {
  return {SM.getCharacterData(Begin), SM.getFileOffset(End) - SM.getFileOffset(Begin)};
}

std::optional<StringRef> Rewriter::text(const Stmt &S) const {
  const std::optional<CharSourceRange> Range = fileRange(S.getSourceRange());
  return Range ? std::optional(between(Range->getBegin(), Range->getEnd())) : std::nullopt;
}

std::optional<std::string> Rewriter::operandText(const Expr &E) const {
  const std::optional<StringRef> Text = text(E);
  if (!Text)
    return std::nullopt;
  const Expr *Written = E.IgnoreImplicit();
  const auto *Overloaded = dyn_cast<CXXOperatorCallExpr>(Written);
  const bool IsLoose = isa<BinaryOperator, AbstractConditionalOperator>(Written) ||
                       (Overloaded && Overloaded->isInfixBinaryOp());
  return IsLoose ? ("(" + *Text + ")").str() : Text->str();
}

StringRef Rewriter::lineEnd(SourceLocation Near) const {
  const auto [Id, Offset] = SM.getDecomposedExpansionLoc(Near);
  const StringRef Buffer = SM.getBufferData(Id);
  size_t End = Buffer.find('\n', Offset);
  if (End == StringRef::npos)
    End = Buffer.rfind('\n');
  return End != StringRef::npos && Buffer.take_front(End).ends_with("\r") ? "\r\n" : "\n";
}

StringRef Rewriter::indentation(SourceLocation In) const {
  const auto [Id, Offset] = SM.getDecomposedExpansionLoc(In);
  const StringRef Buffer = SM.getBufferData(Id);
  return Buffer.substr(Buffer.rfind('\n', Offset) + 1).take_while([](char C) {
    return C == ' ' || C == '\t';
  });
}

std::string Rewriter::commentsIn(SourceLocation Begin, SourceLocation End) const {
  std::string Comments;
  const std::string Text = between(Begin, End).str();
  if (!StringRef(Text).contains('/'))
    return Comments;
  Lexer Raw(Begin, File.context().getLangOpts(), Text.data(), Text.data(),
            Text.data() + Text.size());
  Raw.SetCommentRetentionState(true);
  Token Next;
  for (Raw.LexFromRawLexer(Next); Next.isNot(tok::eof); Raw.LexFromRawLexer(Next)) {
    if (Next.isNot(tok::comment))
      continue;
    const StringRef Comment = between(Next.getLocation(), Next.getEndLoc());
    Comments += Comment;
    Comments += Comment.starts_with("//") ? (lineEnd(Begin) + indentation(End)).str() : " ";
  }
  return Comments;
}

std::optional<CharSourceRange> Rewriter::editableRange(const Stmt &S, const Function &In) const {
  if (SM.isMacroArgExpansion(S.getBeginLoc()) &&
      (!In.Decl || File.syntax(*In.Decl).isExpandedRepeatedly(S)))
    return std::nullopt;
  const std::optional<CharSourceRange> Range = fileRange(S.getSourceRange());
  // Other configurations see other text between directives.
  if (Range && between(Range->getBegin(), Range->getEnd()).contains('\n'))
    for (const StringRef Line : llvm::split(between(Range->getBegin(), Range->getEnd()), '\n'))
      if (Line.ltrim().starts_with("#"))
        return std::nullopt;
  return Range;
}

Fix Rewriter::replace(const Stmt &S, const Function &In, const Twine &Text) const {
  const std::optional<CharSourceRange> Range = editableRange(S, In);
  if (!Range)
    return Fix::impossible();
  const std::string New = Text.str();
  const std::string Comments = commentsIn(Range->getBegin(), Range->getEnd());
  return Fix({Range->getBegin(), Range->getEnd(),
              StringRef(New).contains(StringRef(Comments).rtrim()) ? New : Comments + New});
}

Fix Rewriter::surround(const Stmt &S, const Function &In, const Twine &Before,
                       const Twine &After) const {
  const std::optional<CharSourceRange> Range = editableRange(S, In);
  return Range ? insert(Range->getBegin(), Before) + insert(Range->getEnd(), After)
               : Fix::impossible();
}

Fix Rewriter::insert(SourceLocation At, const Twine &Text) const {
  if (At.isInvalid() || At.isMacroID() || SM.isInSystemHeader(At))
    return Fix::impossible();
  const std::string New = Text.str();
  return New.empty() ? Fix() : Fix({At, At, New});
}

} // namespace opengl_tidy
