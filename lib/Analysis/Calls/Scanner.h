// Reads one function's body into the call graph.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_SCANNER_H
#define OPENGL_TIDY_ANALYSIS_CALLS_SCANNER_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

class CallGraph::Scanner {
public:
  Scanner(CallGraph &Graph, Function &Node) : Graph(Graph), Node(Node) {}

  void scanFunction();
  void scanInitializer(const clang::VarDecl &Variable);

private:
  void scan(const clang::Stmt *S);
  /// Returns whether the children are still to be scanned.
  bool scanNode(const clang::Stmt &S);
  void scanCall(const clang::CallExpr &Call);
  void scanLambda(const clang::LambdaExpr &Lambda);
  void scanDeclaration(const clang::Decl &D);
  void scanReference(const clang::ValueDecl &D);
  void scanBound(const clang::Expr &Initializer);
  void scanUse(const clang::Expr &E, const clang::Stmt &Parent);
  void addCall(const clang::FunctionDecl *Callee);
  void addDestructor(clang::QualType Type, bool MayBeDerived = false);

  CallGraph &Graph;
  Function &Node;
  llvm::SmallPtrSet<const clang::LabelDecl *, 4> Labels;
  /// Children that their parent has accounted for: a callee, or the array of a subscript.
  llvm::SmallPtrSet<const clang::Stmt *, 16> Handled;
  /// The arguments of GL calls.
  llvm::SmallPtrSet<const clang::Stmt *, 16> Lent;
};

} // namespace opengl_tidy

#endif
