// The shape of one function's text: what contains what, and how variables are used.

#include "Analysis/Syntax.h"
#include "Analysis/Dialects.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

Syntax::Syntax(const FunctionDecl &Function)
    : Function(Function), SM(Function.getASTContext().getSourceManager()) {
  for (const ParmVarDecl *Parameter : Function.parameters())
    Locals[nameOf(Parameter)].push_back(Parameter);
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Function))
    for (const CXXCtorInitializer *Initializer : Constructor->inits())
      index(Initializer->getInit());
  index(Function.getBody());
}

void Syntax::index(const Stmt *Root) {
  SmallVector<const Stmt *, 16> Parts;
  forEachStmt(Root, [&](const Stmt &S) {
    Parts.clear();
    appendParts(S, Parts);
    for (const Stmt *Child : Parts)
      if (Child)
        Parents.try_emplace(Child, &S);
    if (const auto *Ref = dyn_cast<DeclRefExpr>(&S))
      Mentions[Ref->getDecl()].push_back(Ref);
    if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      for (const Decl *D : Declaration->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(D)) {
          Declarations[Variable] = Declaration;
          Locals[nameOf(Variable)].push_back(Variable);
        }
    if (const std::optional<Spelling> Text = spellingInMacroArgument(S))
      ++Expansions[*Text];
  });
}

const Stmt *Syntax::writtenParent(const Stmt *&Child) const {
  const Stmt *Parent = parent(*Child);
  while (isa_and_nonnull<ParenExpr, CastExpr, FullExpr, MaterializeTemporaryExpr,
                         CXXBindTemporaryExpr>(Parent)) {
    Child = Parent;
    Parent = parent(*Parent);
  }
  return Parent;
}

bool Syntax::contains(const Stmt &Outer, const Stmt &Inner) const {
  const Stmt *Current = &Inner;
  while (Current && Current != &Outer)
    Current = parent(*Current);
  return Current != nullptr;
}

ArrayRef<const DeclRefExpr *> Syntax::mentions(const ValueDecl &Variable) const {
  const auto Found = Mentions.find(&Variable);
  return Found == Mentions.end() ? ArrayRef<const DeclRefExpr *>() : Found->second;
}

bool Syntax::isInScope(const VarDecl &Variable, const Stmt &Place) const {
  if (isa<ParmVarDecl>(Variable))
    return llvm::is_contained(Function.parameters(), &Variable);
  const Stmt *Declaration = Declarations.lookup(&Variable);
  const Stmt *Scope = Declaration ? parent(*Declaration) : nullptr;
  return Scope && contains(*Scope, Place) &&
         SM.isBeforeInTranslationUnit(Variable.getLocation(), Place.getBeginLoc());
}

bool Syntax::isVisibleAt(const ValueDecl &Variable, const Stmt &Place) const {
  const auto *Local = dyn_cast<VarDecl>(&Variable);
  if (Local && !Local->isLocalVarDeclOrParm())
    Local = nullptr;
  if (Local && !isInScope(*Local, Place))
    return false;
  const auto Namesakes = Locals.find(nameOf(&Variable));
  return Namesakes == Locals.end() || llvm::none_of(Namesakes->second, [&](const VarDecl *Other) {
           return Other != Local && isInScope(*Other, Place) &&
                  (!Local ||
                   SM.isBeforeInTranslationUnit(Local->getLocation(), Other->getLocation()));
         });
}

std::optional<Syntax::Spelling> Syntax::spellingInMacroArgument(const Stmt &S) const {
  // Implicit nodes share their range with the written node below them.
  const auto *E = dyn_cast<Expr>(&S);
  if (!E || E->IgnoreImplicit() != E || !SM.isMacroArgExpansion(E->getBeginLoc()))
    return std::nullopt;
  // The innermost spelling tells apart the parts of a macro that is itself an argument.
  return Spelling{SM.getFileLoc(E->getBeginLoc()), SM.getSpellingLoc(E->getEndLoc()),
                  E->getStmtClass()};
}

bool Syntax::isExpandedRepeatedly(const Stmt &S) const {
  const auto *E = dyn_cast<Expr>(&S);
  const std::optional<Spelling> Text = spellingInMacroArgument(E ? *E->IgnoreImplicit() : S);
  return Text && Expansions.lookup(*Text) > 1;
}

} // namespace opengl_tidy
