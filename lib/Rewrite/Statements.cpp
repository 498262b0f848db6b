// Removes the statement of a call, and adds statements around it.

#include "Analysis/Source.h"
#include "Rewrite/Rewriter.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

struct Rewriter::Statement {
  SourceLocation Begin;
  /// After the semicolon.
  SourceLocation End;
  /// What surrounds the call, such as `GL_CALL(` and `);`.
  StringRef Prefix;
  StringRef Suffix;
  const Stmt *Node;
  const Stmt *Parent;
};

/// Whether Child is a statement of Parent, as opposed to its condition or operand.
static bool isSubStatement(const Stmt &Child, const Stmt &Parent) {
  if (const auto *If = dyn_cast<IfStmt>(&Parent))
    return &Child == If->getThen() || &Child == If->getElse();
  if (const auto *Do = dyn_cast<DoStmt>(&Parent))
    return &Child == Do->getBody();
  if (!isa<ForStmt, WhileStmt, CXXForRangeStmt, SwitchCase, LabelStmt>(Parent))
    return isa<CompoundStmt>(Parent);
  const Stmt *Last = nullptr;
  for (const Stmt *Each : Parent.children())
    Last = Each;
  return &Child == Last;
}

std::optional<Rewriter::Statement> Rewriter::statementOf(const CallSite &Site) const {
  const std::optional<CharSourceRange> Call = editableRange(Site.expr(), Site.function());
  if (!Call || !Site.function().Decl)
    return std::nullopt;
  const LangOptions &Language = File.context().getLangOpts();
  const CharSourceRange Whole = SM.getExpansionRange(Site.expr().getSourceRange());
  SourceLocation End = Lexer::getLocForEndOfToken(Whole.getEnd(), 0, SM, Language);

  const Syntax &Shape = File.syntax(*Site.function().Decl);
  const Stmt *Node = &Site.expr();
  const Stmt *Parent = Shape.parent(*Node);
  while (Parent && SM.getExpansionLoc(Parent->getBeginLoc()) == Whole.getBegin() &&
         SM.getExpansionRange(Parent->getEndLoc()).getEnd() == Whole.getEnd()) {
    Node = Parent;
    Parent = Shape.parent(*Node);
  }
  if (!Parent || !isSubStatement(*Node, *Parent) ||
      isa_and_nonnull<StmtExpr>(Shape.parent(*Parent)))
    return std::nullopt;

  // A macro is understood only if the call is all that it is given, and is the call itself only
  // if it is the loader's.
  const StringRef Prefix = between(Whole.getBegin(), Call->getBegin());
  if (Prefix.count('(') > 1 || Prefix.contains(',') ||
      between(Call->getEnd(), End).trim().size() > 1 || !renaming(Site, Site.command().Id))
    return std::nullopt;
  const std::optional<Token> Next = Lexer::findNextToken(Whole.getEnd(), SM, Language);
  if (Next && Next->is(tok::semi))
    End = Next->getEndLoc();
  else if (Prefix.empty())
    return std::nullopt;
  return Statement{Whole.getBegin(), End, Prefix, between(Call->getEnd(), End), Node, Parent};
}

static bool isBlank(char C) { return C == ' ' || C == '\t'; }

/// The text from a place to the end of its line, without the line end.
static StringRef restOfLine(const SourceManager &SM, SourceLocation From) {
  const auto [Id, Offset] = SM.getDecomposedLoc(From);
  return SM.getBufferData(Id).substr(Offset).take_until(
      [](char C) { return C == '\r' || C == '\n'; });
}

static bool startsLine(const SourceManager &SM, SourceLocation At, StringRef Indentation) {
  return SM.getSpellingColumnNumber(At) == Indentation.size() + 1;
}

/// Removes code, and its lines if nothing else is on them. Comments stay.
Fix Rewriter::erase(SourceLocation Begin, SourceLocation End) const {
  const std::string Comments = commentsIn(Begin, End);
  const StringRef Indentation = indentation(Begin);
  const StringRef Rest = restOfLine(SM, End);
  const bool EndsLine = llvm::all_of(Rest, isBlank);
  End = End.getLocWithOffset(static_cast<int>(Rest.take_while(isBlank).size()));
  if (!EndsLine || !startsLine(SM, Begin, Indentation) || !Comments.empty())
    return Fix({Begin, End, EndsLine ? StringRef(Comments).rtrim().str() : Comments});
  // The line end before it goes, since Clang extends a removal over a space that follows.
  const SourceLocation Previous = Begin.getLocWithOffset(-static_cast<int>(Indentation.size()) - 1);
  // A statement that was a paragraph of its own takes one of the blank lines with it.
  const auto [Id, Offset] = SM.getDecomposedLoc(Previous);
  const StringRef Above = SM.getBufferData(Id).take_front(Offset).rtrim(" \t\r");
  const StringRef After = SM.getBufferData(Id).substr(SM.getFileOffset(End));
  const size_t Break = lineEnd(End).size();
  const size_t Blanks = After.substr(Break).take_while(isBlank).size();
  if ((Above.ends_with("\n") || Above.ends_with("{")) &&
      After.substr(Break + Blanks).starts_with(lineEnd(End)))
    End = End.getLocWithOffset(static_cast<int>(Break + Blanks));
  return Fix({Previous.getLocWithOffset(lineEnd(Previous).size() == 2 ? -1 : 0), End, ""});
}

Fix Rewriter::remove(const CallSite &Site) const {
  const std::optional<Statement> Found = statementOf(Site);
  if (!Found ||
      llvm::any_of(Site.expr().arguments(), [](const Expr *E) { return hasSideEffects(*E); }))
    return Fix::impossible();
  if (isa<CompoundStmt>(Found->Parent))
    return erase(Found->Begin, Found->End);

  const auto *If = dyn_cast<IfStmt>(Found->Parent);
  if (If && !If->getElse() && !If->getInit() && !If->getConditionVariable() && If->getCond() &&
      !hasSideEffects(*If->getCond()) && If->getBeginLoc().isFileID() &&
      !between(If->getBeginLoc(), Found->Begin).contains('#') &&
      isa_and_nonnull<CompoundStmt>(File.syntax(*Site.function().Decl).parent(*If)))
    return erase(If->getBeginLoc(), Found->End);
  return Fix({Found->Begin, Found->End, commentsIn(Found->Begin, Found->End) + "{}"});
}

Fix Rewriter::remove(const VarDecl &Local, const Function &In) const {
  const Syntax &Shape = File.syntax(*In.Decl);
  const auto *Declaration = dyn_cast_or_null<DeclStmt>(Shape.declarationOf(Local));
  const auto Range = Declaration ? editableRange(*Declaration, In) : std::nullopt;
  if (!Range || !Declaration->isSingleDecl() || !isa<CompoundStmt>(Shape.parent(*Declaration)) ||
      (Local.getInit() && hasSideEffects(*Local.getInit())))
    return Fix::impossible();
  return erase(Range->getBegin(), Range->getEnd());
}

Fix Rewriter::remove(const Stmt &S, const Function &In) const {
  const std::optional<CharSourceRange> Range = editableRange(S, In);
  const std::optional<Token> Next = Lexer::findNextToken(
      SM.getExpansionRange(S.getEndLoc()).getEnd(), SM, File.context().getLangOpts());
  if (!Range || !Next || Next->isNot(tok::semi) ||
      !isa_and_nonnull<CompoundStmt>(File.syntax(*In.Decl).parent(S)))
    return Fix::impossible();
  return erase(Range->getBegin(), Next->getEndLoc());
}

Fix Rewriter::add(const Statement &Around, ArrayRef<std::string> Before,
                  ArrayRef<std::string> After) const {
  const StringRef Indentation = indentation(Around.Begin);
  const bool HasOwnLine = startsLine(SM, Around.Begin, Indentation);
  const std::string Break = HasOwnLine ? (lineEnd(Around.Begin) + Indentation).str() : " ";
  std::string Head;
  std::string Tail;
  for (const std::string &Each : Before)
    Head += Each + Break;
  for (const std::string &Each : After)
    Tail += Break + Each;

  // A comment at the end of the line stays with its statement.
  SourceLocation End = Around.End;
  if (const StringRef Rest = restOfLine(SM, End); HasOwnLine && Rest.ltrim().starts_with("//"))
    End = End.getLocWithOffset(static_cast<int>(Rest.size()));

  const Stmt *Parent = Around.Parent;
  if (isa<CompoundStmt, SwitchCase>(Parent))
    return insert(Around.Begin, Head) + insert(End, Tail);
  if (!HasOwnLine)
    return insert(Around.Begin, "{ " + Head) + insert(End, Tail + " }");
  const StringRef Outer = indentation(Parent->getBeginLoc());
  const SourceLocation Line = Around.Begin.getLocWithOffset(-static_cast<int>(Indentation.size()));
  return insert(Line, Outer + "{" + lineEnd(Line)) + insert(Around.Begin, Head) +
         insert(End, Tail + lineEnd(Line) + Outer + "}");
}

Fix Rewriter::addCalls(const CallSite &Site, ArrayRef<std::string> Before,
                       ArrayRef<std::string> After) const {
  const std::optional<Statement> Found = statementOf(Site);
  if (!Found)
    return Fix::impossible();
  const auto Wrapped = [&](ArrayRef<std::string> Calls) {
    SmallVector<std::string, 2> Statements;
    for (const std::string &Call : Calls)
      Statements.push_back((Found->Prefix + Call + Found->Suffix).str());
    return Statements;
  };
  return add(*Found, Wrapped(Before), Wrapped(After));
}

Fix Rewriter::addAround(const CallSite &Site, ArrayRef<std::string> Before,
                        ArrayRef<std::string> After) const {
  const std::optional<Statement> Found = statementOf(Site);
  return Found ? add(*Found, Before, After) : Fix::impossible();
}

std::optional<std::string> Rewriter::statementText(const CallSite &Like, StringRef Call) const {
  const std::optional<Statement> Found = statementOf(Like);
  return Found ? std::optional((Found->Prefix + Call + Found->Suffix).str()) : std::nullopt;
}

} // namespace opengl_tidy
