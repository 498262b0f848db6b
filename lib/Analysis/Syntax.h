// The shape of one function's text: what contains what, and how variables are used.

#ifndef OPENGL_TIDY_ANALYSIS_SYNTAX_H
#define OPENGL_TIDY_ANALYSIS_SYNTAX_H

#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/DenseMap.h"

namespace opengl_tidy {

/// Clang's own parent map covers the whole translation unit, which costs more than all checks.
class Syntax {
public:
  explicit Syntax(const clang::FunctionDecl &Function);

  /// Null for the body, a member initializer and anything outside the function.
  const clang::Stmt *parent(const clang::Stmt &S) const { return Parents.lookup(&S); }
  /// The nearest parent that is no parenthesis, cast or implicit node; Child is set to its child.
  const clang::Stmt *writtenParent(const clang::Stmt *&Child) const;
  bool contains(const clang::Stmt &Outer, const clang::Stmt &Inner) const;

  /// Every mention of a variable, in source order.
  llvm::ArrayRef<const clang::DeclRefExpr *> mentions(const clang::ValueDecl &Variable) const;
  const clang::Stmt *declarationOf(const clang::VarDecl &Local) const {
    return Declarations.lookup(&Local);
  }
  /// Whether the variable's name, written at this place, would mean that variable.
  bool isVisibleAt(const clang::ValueDecl &Variable, const clang::Stmt &Place) const;
  /// Whether a local variable or parameter has this name.
  bool declares(llvm::StringRef Name) const { return Locals.contains(Name); }

  /// Whether the text is an argument of a macro that expands it more than once.
  bool isExpandedRepeatedly(const clang::Stmt &S) const;

private:
  using Spelling = std::tuple<clang::SourceLocation, clang::SourceLocation, unsigned>;
  std::optional<Spelling> spellingInMacroArgument(const clang::Stmt &S) const;
  void index(const clang::Stmt *Root);
  bool isInScope(const clang::VarDecl &Variable, const clang::Stmt &Place) const;

  const clang::FunctionDecl &Function;
  const clang::SourceManager &SM;
  llvm::DenseMap<const clang::Stmt *, const clang::Stmt *> Parents;
  llvm::DenseMap<const clang::Decl *, llvm::SmallVector<const clang::DeclRefExpr *, 2>> Mentions;
  llvm::DenseMap<const clang::VarDecl *, const clang::Stmt *> Declarations;
  llvm::StringMap<llvm::SmallVector<const clang::VarDecl *, 1>> Locals;
  llvm::DenseMap<Spelling, unsigned> Expansions;
};

} // namespace opengl_tidy

#endif
