// The places in the text that give a variable or field its values.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_DEFINITIONS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_DEFINITIONS_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

struct Definition {
  enum Kind : uint8_t {
    Assigned, ///< Where is the value
    Scaled,   ///< By `*=`, `/=`, `+=` or `-=`; Where is the right side
    Output,   ///< Where is a call that gets the address as argument Index
    Other,
  };
  Kind How;
  const clang::Expr *Where;
  const Function *In;
  unsigned Index = 0;
};

/// Reads each function's text when it is first asked about.
class Definitions {
public:
  explicit Definitions(CallGraph &Graph) : Graph(Graph) {}

  /// In no order. In is the function that mentions the variable.
  llvm::SmallVector<Definition, 2> of(const clang::ValueDecl &Variable, const Function &In);
  /// The direct calls that a function makes of another.
  llvm::ArrayRef<const clang::CallExpr *> calls(const Function &Caller, const Function &Callee);
  llvm::ArrayRef<const clang::Expr *> results(const Function &F) { return indexOf(F).Results; }

private:
  struct Index {
    llvm::DenseMap<const clang::Decl *, llvm::SmallVector<Definition, 1>> Given;
    llvm::DenseMap<const Function *, llvm::SmallVector<const clang::CallExpr *, 1>> Calls;
    llvm::SmallVector<const clang::Expr *, 1> Results;

    void add(const clang::Expr &Place, Definition Made);
  };
  Index &indexOf(const Function &F);
  void addCall(const clang::CallExpr &Call, const Function &In, Index &Into);

  CallGraph &Graph;
  llvm::DenseMap<const Function *, std::unique_ptr<Index>> Indexes;
};

} // namespace opengl_tidy

#endif
