// Writes the names of commands and constants as the file's loader has them.

#include "Analysis/Source.h"
#include "Rewrite/Rewriter.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace opengl_tidy {

/// The expression that holds the name: without casts, parentheses, `*` and `&`.
static const Expr *nameExpr(const Expr &E) {
  const Expr *Bare = E.IgnoreParenCasts();
  const auto *Unary = dyn_cast<UnaryOperator>(Bare);
  return Unary ? nameExpr(*Unary->getSubExpr()) : Bare;
}

static bool declares(const DeclContext *Scope, DeclarationName Name, SourceLocation Before) {
  if (!Scope)
    return false;
  const SourceManager &SM = Scope->getParentASTContext().getSourceManager();
  for (const NamedDecl *Found : Scope->getRedeclContext()->lookup(Name)) {
    const Decl *First = Found->getCanonicalDecl();
    if (!First->isImplicit() || isa<UsingShadowDecl>(First))
      if (Scope->isRecord() || SM.isBeforeInTranslationUnit(First->getLocation(), Before))
        return true;
  }
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Scope); Class && Class->hasDefinition())
    return llvm::any_of(Class->bases(), [&](const CXXBaseSpecifier &Base) {
      return declares(Base.getType()->getAsCXXRecordDecl(), Name, Before);
    });
  return false;
}

/// Whether the name could stand in place of the one in Like.
bool Rewriter::isDeclared(StringRef Name, const Expr &Like) const {
  ASTContext &Context = File.context();
  const SourceLocation At = Like.getExprLoc();
  const auto *Ref = dyn_cast<DeclRefExpr>(&Like);
  const auto *Member = dyn_cast<MemberExpr>(&Like);
  const DeclContext *Scope = Context.getTranslationUnitDecl();
  // A loader's macro hides what it expands to.
  const bool IsWritten = SM.getSpellingLoc(At) == SM.getFileLoc(At);
  if (Member && IsWritten) {
    const QualType Object = Member->getBase()->IgnoreImpCasts()->getType();
    Scope = (Object->isPointerType() ? Object->getPointeeType() : Object)->getAsRecordDecl();
  } else if (Ref && IsWritten) {
    Scope = Ref->getFoundDecl()->getDeclContext();
    if (const auto *Enum = dyn_cast<EnumDecl>(Scope); Enum && !Enum->isScoped())
      Scope = Enum->getDeclContext();
  }
  const bool TakesMacro = !IsWritten || (!Member && (!Ref || !Ref->hasQualifier()));
  return (TakesMacro && File.isMacro(Name, At)) ||
         declares(Scope, &Context.Idents.get(Name), SM.getFileLoc(At));
}

/// The token that stands in the file for the name in an expression.
static Edit tokenOf(const Expr &Name, const ASTContext &Context) {
  const SourceManager &SM = Context.getSourceManager();
  const auto *Ref = dyn_cast<DeclRefExpr>(&Name);
  const SourceLocation Begin = SM.getFileLoc(Ref ? Ref->getLocation() : Name.getExprLoc());
  const unsigned Length = Lexer::MeasureTokenLength(Begin, SM, Context.getLangOpts());
  return {Begin, Begin.getLocWithOffset(static_cast<int>(Length)),
          std::string(SM.getCharacterData(Begin), Length)};
}

std::optional<std::string> Rewriter::constantText(StringRef Name, const Expr &Beside) const {
  if (File.isMacro(Name, Beside.getExprLoc()))
    return Name.str();
  const Expr &Like = *nameExpr(Beside);
  const std::optional<StringRef> Text = text(Like);
  const Edit Token = tokenOf(Like, File.context());
  if (!Text || !Text->ends_with(Token.Text) || !constantNamedBy(Like, File.context()) ||
      !isDeclared(Name, Like))
    return std::nullopt;
  return (Text->drop_back(Token.Text.size()) + Name).str();
}

Fix Rewriter::replaceConstant(const Value &Old, StringRef Name) const {
  const Expr *Origin = Old.origin();
  if (!Origin || !isa<IntegerLiteral, DeclRefExpr>(Origin) ||
      !editableRange(*Origin, *Old.originFunction()))
    return Fix::impossible();
  Edit Token = tokenOf(*Origin, File.context());
  const bool IsPlain =
      Old.spelling() ? Token.Text == Old.spelling()->Name : llvm::isDigit(Token.Text.front());
  if (!IsPlain || !isDeclared(Name, *Origin))
    return Fix::impossible();
  Token.Text = Name;
  return Fix(Token);
}

/// Headers from the first years of 4.5 lack a parameter of glClearNamedFramebufferfi.
static bool hasOtherParameters(const gl::Command &Wanted, const Expr &Like, ASTContext &Context) {
  const auto *Member = dyn_cast<MemberExpr>(&Like);
  const DeclContext *Scope =
      Member ? Member->getMemberDecl()->getDeclContext() : Context.getTranslationUnitDecl();
  for (const std::string &Name : {Wanted.Name.str(), "PFN" + Wanted.Name.upper() + "PROC"})
    for (const NamedDecl *Found : Scope->lookup(&Context.Idents.get(Name)))
      if (const auto *Declared = dyn_cast_or_null<FunctionProtoType>(Found->getFunctionType()))
        return Declared->getNumParams() != Wanted.Parameters.size();
  return false;
}

std::optional<Edit> Rewriter::renaming(const CallSite &Site, gl::Cmd Twin) const {
  if (!Site.designator() || !editableRange(Site.expr(), Site.function()))
    return std::nullopt;
  const Expr &Name = *nameExpr(*Site.designator());
  Edit Token = tokenOf(Name, File.context());
  StringRef Prefix = Token.Text;
  if (!Prefix.consume_back(Site.command().Name.drop_front(2)))
    return std::nullopt;
  Token.Text = (Prefix + gl::command(Twin).Name.drop_front(2)).str();
  const bool IsUnchanged = Twin == Site.command().Id;
  const bool IsUsable =
      IsUnchanged || (isDeclared(Token.Text, Name) &&
                      !hasOtherParameters(gl::command(Twin), Name, File.context()));
  return IsUsable ? std::optional(Token) : std::nullopt;
}

Fix Rewriter::rename(const CallSite &Site, gl::Cmd Twin) const {
  const std::optional<Edit> Renamed = renaming(Site, Twin);
  return Renamed ? Fix(*Renamed) : Fix::impossible();
}

std::optional<std::string> Rewriter::callText(const CallSite &Like, gl::Cmd Command,
                                              ArrayRef<std::string> Arguments) const {
  const std::optional<Edit> Name = renaming(Like, Command);
  const std::optional<CharSourceRange> Call = fileRange(Like.expr().getSourceRange());
  if (!Name || !Call || Name->Begin < Call->getBegin())
    return std::nullopt;
  // The object is evaluated once more, so it may be asked for but not changed.
  bool Changes = false;
  forEachStmt(Like.designator(), [&](const Stmt &S) {
    const auto *Unary = dyn_cast<UnaryOperator>(&S);
    const auto *Binary = dyn_cast<BinaryOperator>(&S);
    Changes |= (Unary && Unary->isIncrementDecrementOp()) || (Binary && Binary->isAssignmentOp());
  });
  if (Changes)
    return std::nullopt;

  std::string Text = between(Call->getBegin(), Name->Begin).str() + Name->Text;
  const auto [Gap, Inside] = between(Name->End, Call->getEnd()).split('(');
  const bool IsDirect = Like.designator() == Like.expr().getCallee();
  const StringRef Padding =
      IsDirect && Inside.starts_with(" ") && Inside.ends_with(" )") && !Arguments.empty() ? " "
                                                                                          : "";
  if (IsDirect)
    Text += (Gap + "(" + Padding).str();
  else
    Text += Arguments.empty() ? "" : ", ";
  return Text + llvm::join(Arguments, ", ") + Padding.str() + ")";
}

} // namespace opengl_tidy
