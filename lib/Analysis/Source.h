// Questions about where and how a piece of code is written.

#ifndef OPENGL_TIDY_ANALYSIS_SOURCE_H
#define OPENGL_TIDY_ANALYSIS_SOURCE_H

#include "Registry/Constants.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"

namespace opengl_tidy {

/// The identifier of a declaration; empty for operators, constructors and unnamed things.
llvm::StringRef nameOf(const clang::NamedDecl *D);

bool isInSystemHeader(const clang::Decl &D);

/// Whether only this translation unit can see the declaration's text.
bool isInMainSourceFile(const clang::Decl &D);

/// Whether the declaration lies in this namespace at the top level, however deeply.
bool isInNamespace(const clang::Decl &D, llvm::StringRef Name);

/// The GL constant that an expression names, as a macro, an enumerator or a constant variable.
const gl::Constant *constantNamedBy(const clang::Expr &E, const clang::ASTContext &Context);

/// The value of an integer constant expression.
std::optional<int64_t> foldInteger(const clang::Expr &E, const clang::ASTContext &Context);

/// The variable, field or function that an expression refers to, looking through casts,
/// dereferences and default arguments.
const clang::ValueDecl *referencedDecl(const clang::Expr &E);

/// Whether leaving the expression out, or evaluating it again, could change what the program
/// does. Const methods and the element access of standard containers count as harmless.
bool hasSideEffects(const clang::Expr &E);

/// Calls Visit on a statement and on everything inside it, parents first. The parentheses of an
/// initializer in a template are left out, as they are the one expression that has no type.
void forEachStmt(const clang::Stmt *S, llvm::function_ref<void(const clang::Stmt &)> Visit);

/// Like forEachStmt, but leaves out the bodies of lambdas.
void forEachInRun(const clang::Stmt &S, llvm::function_ref<void(const clang::Stmt &)> Visit);
/// Whether a statement, or anything inside it, passes a test.
bool anyStmt(const clang::Stmt *S, llvm::function_ref<bool(const clang::Stmt &)> Accepts);

bool isLoop(const clang::Stmt &S);

} // namespace opengl_tidy

#endif
