// Where a GL name is kept, as the text of a function spells it.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_NAMEPATH_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_NAMEPATH_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

/// A variable and the fields selected from it. A pointer, an array or a container is not told from
/// what is in it, so `ids`, `&ids[2]` and `ids.data()` have one path.
struct NamePath {
  enum Root : uint8_t { This, Variable, NewName, Elsewhere };
  Root From = Elsewhere;
  const clang::ValueDecl *Start = nullptr; ///< For Variable.
  const CallSite *Maker = nullptr;         ///< For NewName.
  llvm::SmallVector<const clang::FieldDecl *, 2> Fields = {};

  /// Whether it lies in the object of a method, and not in another that this one points to.
  bool isOwnMember() const;
  /// "mesh.vao"
  std::string memberName() const;

  friend bool operator==(const NamePath &A, const NamePath &B) {
    return A.From == B.From && A.Start == B.Start && A.Maker == B.Maker && A.Fields == B.Fields;
  }
};

using NamePaths = llvm::SmallVector<NamePath, 1>;

/// Finds the paths that the expressions of one function may stand for, whatever their order.
class PathResolver {
public:
  /// The paths that a function returns, in its own terms.
  using Results = llvm::function_ref<NamePaths(const Function &)>;

  /// A call or construction, with the object kept apart from the arguments.
  struct Operands {
    const clang::FunctionDecl *Callee = nullptr;
    const clang::Expr *Object = nullptr;
    llvm::ArrayRef<const clang::Expr *> Arguments = {};
  };
  static Operands operandsOf(const clang::Expr &E);
  /// The left and right side of an assignment, overloaded or not; null for anything else.
  static std::pair<const clang::Expr *, const clang::Expr *> sidesOf(const clang::Stmt &S);
  /// Whether it is a library's method that keeps its arguments, such as push_back.
  static bool storesArguments(const Operands &Call);

  PathResolver(const CallGraph &Graph, const Function &In, Results ResultsOf);

  /// Where the value may have been read from.
  NamePaths sources(const clang::Expr *E) { return resolve(E, /*IsWritten=*/false); }
  /// What a write to it may change, which a local copy's source is not.
  NamePaths places(const clang::Expr *E) { return resolve(E, /*IsWritten=*/true); }
  /// A path of the callee in the caller's terms. None for the callee's locals.
  NamePaths translate(const NamePath &Inner, const Operands &Call, bool IsWritten);

private:
  void noteStores(const clang::Stmt &S);
  NamePaths resolve(const clang::Expr *E, bool IsWritten);
  NamePaths resolveVariable(const clang::ValueDecl &Named, bool IsWritten);
  NamePaths resolveCall(const clang::Expr &E, bool IsWritten);

  const CallGraph &Graph;
  Results ResultsOf;
  llvm::DenseMap<const clang::ValueDecl *, llvm::SmallVector<const clang::Expr *, 1>> Stored;
  llvm::DenseMap<const clang::ValueDecl *, llvm::SmallVector<const CallSite *, 1>> Filled;
  llvm::DenseMap<std::pair<const clang::ValueDecl *, unsigned>, NamePaths> Known;
  unsigned Depth = 0;
};

} // namespace opengl_tidy

#endif
