// Questions about where and how a piece of code is written.

#include "Analysis/Source.h"
#include "Analysis/Calls/Linkage.h"
#include "Analysis/Dialects.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

StringRef nameOf(const NamedDecl *D) { return D && D->getIdentifier() ? D->getName() : ""; }

bool isInSystemHeader(const Decl &D) {
  const SourceManager &SM = D.getASTContext().getSourceManager();
  return D.getLocation().isInvalid() || SM.isInSystemHeader(SM.getExpansionLoc(D.getLocation()));
}

bool isInMainSourceFile(const Decl &D) {
  const ASTContext &Context = D.getASTContext();
  const SourceManager &SM = Context.getSourceManager();
  const SourceLocation Where = SM.getExpansionLoc(D.getLocation());
  if (Context.getLangOpts().IsHeaderFile || Where.isInvalid())
    return false;
  if (SM.isWrittenInMainFile(Where))
    return true;
  const SourceLocation Include = SM.getIncludeLoc(SM.getFileID(Where));
  return Include.isValid() && SM.isWrittenInMainFile(Include) &&
         SM.getFilename(Include).ends_with(LinkedUnitName);
}

bool isInNamespace(const Decl &D, StringRef Name) {
  const NamespaceDecl *Outermost = nullptr;
  for (const DeclContext *Scope = D.getDeclContext(); Scope; Scope = Scope->getParent())
    if (const auto *Namespace = dyn_cast<NamespaceDecl>(Scope))
      Outermost = Namespace;
  return nameOf(Outermost) == Name;
}

static const gl::Constant *constantCalled(StringRef Name) {
  return Name.starts_with("GL_") ? gl::findConstant(Name) : nullptr;
}

const gl::Constant *constantNamedBy(const Expr &E, const ASTContext &Context) {
  const Expr *Bare = E.IgnoreParenCasts();
  if (const auto *Ref = dyn_cast<DeclRefExpr>(Bare))
    return constantCalled(nameOf(Ref->getDecl()));
  if (!isa<IntegerLiteral>(Bare))
    return nullptr;

  // One name may be defined as another; the last one before the number is not what was written.
  const SourceManager &SM = Context.getSourceManager();
  const gl::Constant *Found = nullptr;
  for (SourceLocation Loc = Bare->getBeginLoc(); Loc.isMacroID();) {
    if (SM.isMacroArgExpansion(Loc)) {
      Loc = SM.getImmediateSpellingLoc(Loc);
      continue;
    }
    const gl::Constant *Named =
        constantCalled(Lexer::getImmediateMacroName(Loc, SM, Context.getLangOpts()));
    if (!Named)
      break;
    Found = Named;
    Loc = SM.getImmediateExpansionRange(Loc).getBegin();
  }
  return Found;
}

std::optional<int64_t> foldInteger(const Expr &E, const ASTContext &Context) {
  Expr::EvalResult Result;
  if (E.isValueDependent() || E.isTypeDependent() || !E.EvaluateAsInt(Result, Context))
    return std::nullopt;
  return Result.Val.getInt().tryExtValue();
}

const ValueDecl *referencedDecl(const Expr &E) {
  const Expr *Bare = E.IgnoreParenCasts();
  if (const auto *Ref = dyn_cast<DeclRefExpr>(Bare))
    return Ref->getDecl();
  if (const auto *Member = dyn_cast<MemberExpr>(Bare))
    return Member->getMemberDecl();
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Bare))
    return referencedDecl(*Default->getExpr());
  if (const auto *Unary = dyn_cast<UnaryOperator>(Bare))
    if (Unary->getOpcode() == UO_Deref || Unary->getOpcode() == UO_AddrOf)
      return referencedDecl(*Unary->getSubExpr());
  return nullptr;
}

static bool isHarmless(const CallExpr &Call) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  if (!Method)
    return Callee && (Callee->isConstexpr() || !Call.HasSideEffects(Callee->getASTContext()));
  const StringRef Class = nameOf(Method->getParent());
  return (Method->isConst() && Method->getOverloadedOperator() != OO_Call) ||
         (Method->getParent()->isInStdNamespace() && (Class == "vector" || Class == "array") &&
          (Method->getOverloadedOperator() == OO_Subscript ||
           llvm::is_contained({"at", "data", "front", "back"}, nameOf(Method))));
}

bool hasSideEffects(const Expr &E) {
  bool Found = false;
  forEachStmt(&E, [&](const Stmt &S) {
    if (const auto *Call = dyn_cast<CallExpr>(&S))
      Found |= !isHarmless(*Call);
    else if (const auto *Unary = dyn_cast<UnaryOperator>(&S))
      Found |= Unary->isIncrementDecrementOp();
    else if (const auto *Binary = dyn_cast<BinaryOperator>(&S))
      Found |= Binary->isAssignmentOp();
    else if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S))
      Found |= !Construct->getConstructor()->isTrivial();
    else if (const auto *Ref = dyn_cast<DeclRefExpr>(&S))
      Found |= Ref->getType().isVolatileQualified();
    else
      Found |= isa<CXXNewExpr, CXXDeleteExpr, CXXThrowExpr, StmtExpr, VAArgExpr, AtomicExpr>(S) ||
               sendsMessage(S);
  });
  return Found;
}

void forEachStmt(const Stmt *S, llvm::function_ref<void(const Stmt &)> Visit) {
  SmallVector<const Stmt *, 32> Pending{S};
  while (!Pending.empty()) {
    const Stmt *Next = Pending.pop_back_val();
    if (!Next)
      continue;
    if (!isa<ParenListExpr>(Next))
      Visit(*Next);
    const size_t Before = Pending.size();
    appendParts(*Next, Pending);
    std::reverse(Pending.begin() + Before, Pending.end());
  }
}

void forEachInRun(const Stmt &S, llvm::function_ref<void(const Stmt &)> Visit) {
  SmallVector<const Stmt *, 32> Pending{&S};
  while (!Pending.empty())
    if (const Stmt *Next = Pending.pop_back_val()) {
      if (!isa<ParenListExpr>(Next))
        Visit(*Next);
      if (!isa<LambdaExpr, BlockExpr>(Next))
        appendParts(*Next, Pending);
    }
}

bool anyStmt(const Stmt *S, llvm::function_ref<bool(const Stmt &)> Accepts) {
  bool Found = false;
  forEachStmt(S, [&](const Stmt &Part) { Found = Found || Accepts(Part); });
  return Found;
}

bool isLoop(const Stmt &S) {
  return isa<ForStmt, WhileStmt, DoStmt, CXXForRangeStmt>(S) ||
         S.getStmtClass() == Stmt::ObjCForCollectionStmtClass;
}

} // namespace opengl_tidy
