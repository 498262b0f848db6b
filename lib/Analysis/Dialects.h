// Makes Objective-C, blocks, OpenMP and GNU's cleanups look like the C++ that the analysis knows.

#ifndef OPENGL_TIDY_ANALYSIS_DIALECTS_H
#define OPENGL_TIDY_ANALYSIS_DIALECTS_H

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"

namespace opengl_tidy {

/// A new function that shares its parameters and body with an Objective-C method or a block. It is
/// named by the first word of the selector, and no scope lists it. Null for anything else.
const clang::FunctionDecl *makeStandIn(const clang::Decl &Code);

/// Whether a variable or parameter belongs to the function, or to what the function stands in for.
bool isLocalOf(const clang::Decl &Variable, const clang::FunctionDecl *Function);

/// A new call of the function that `__attribute__((cleanup))` names. Null if there is none.
const clang::CallExpr *makeCleanupCall(const clang::VarDecl &Local);

/// Whether a node sends an Objective-C message, as literals such as `@(1)` do too.
bool sendsMessage(const clang::Stmt &S);

/// Adds the node's children, and the code in it that Clang does not count as such: the body of a
/// block or an OpenMP region, and the operands of a property's access.
void appendParts(const clang::Stmt &S, llvm::SmallVectorImpl<const clang::Stmt *> &Into);

} // namespace opengl_tidy

#endif
