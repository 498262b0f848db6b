// Which expressions hold what the driver said of itself, whatever the order of the statements.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_ORIGINS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_ORIGINS_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

struct Origin {
  enum Kind : uint8_t { None, ExtensionList, ExtensionName, VersionText, Major, Minor, Address };
  Kind Is = None;
  /// The call that asked.
  const clang::Expr *Query = nullptr;
};

/// Follows values through string classes, which the interpreter does not. Building it reads all
/// the user's functions.
class Origins {
public:
  Origins(CallGraph &Graph, const clang::ASTContext &Context);

  Origin of(const clang::Expr &E);
  /// Whether a pointer is moved on, as past a prefix.
  bool isAdvanced(const clang::Expr &E) const;

private:
  void index(const clang::Stmt &S, const Function &In);
  Origin ofCall(const clang::CallExpr &Call, std::optional<unsigned> Output);
  Origin ofHolder(const clang::ValueDecl &Holder);

  struct Source {
    const clang::Expr *From;
    /// The argument of the call From that points to the variable.
    std::optional<unsigned> Output;
  };

  CallGraph &Graph;
  const clang::ASTContext &Context;
  llvm::DenseMap<const clang::Decl *, llvm::SmallVector<Source, 1>> Sources;
  llvm::DenseSet<const clang::Decl *> Advanced;
  llvm::DenseMap<const clang::Decl *, Origin> Known;
};

/// Calls Visit on every statement of the user's functions.
void forEachUserStmt(const CallGraph &Graph,
                     llvm::function_ref<void(const clang::Stmt &, const Function &)> Visit);

/// The string that an expression spells, also inside a string object or a constant; else null.
const clang::StringLiteral *literalIn(const clang::Expr &E);

/// The object of a method, if any, and then the arguments.
llvm::SmallVector<const clang::Expr *, 4> operandsOf(const clang::CallExpr &Call);

} // namespace opengl_tidy

#endif
