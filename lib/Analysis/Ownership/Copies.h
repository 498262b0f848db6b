// Where objects of a class are really copied, also as parts of others and inside containers.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_COPIES_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_COPIES_H

#include "Analysis/Calls/CallGraph.h"

namespace opengl_tidy {

struct Copy {
  enum Kind : uint8_t { Constructed, Returned, Passed, Captured, Assigned, ByLibrary };
  Kind How;
  const clang::Expr *Where;
  /// Null outside functions.
  const Function *In;
  /// The class that is copied, which may only hold the one asked about. Null for ByLibrary.
  const clang::CXXRecordDecl *Whole = nullptr;
  /// What is called, for Passed and ByLibrary.
  const clang::FunctionDecl *Callee = nullptr;
  /// Whether it would be a move if the class had moves.
  bool CouldMove = false;
  /// The operand that keeps it from being one, if std::move around that alone would do.
  const clang::Expr *Lvalue = nullptr;
};

/// Reads every function once, so it is built only when a class is in question.
class Copies {
public:
  explicit Copies(const CallGraph &Graph);

  /// In the user's code. The flags say which of the class's own operations count.
  std::vector<Copy> of(const clang::CXXRecordDecl &Class, bool Constructions,
                       bool Assignments) const;
  /// Whether a variable, parameter or field holds the class with no pointer on the way.
  bool isHeldByValue(const clang::CXXRecordDecl &Class) const;
  /// Whether an object of the class is made by listing its members in braces.
  bool isListInitialized(const clang::CXXRecordDecl &Class) const {
    return Listed.contains(&Class);
  }

private:
  void read(const clang::Stmt *Root, const Function *In);
  void readCopy(const clang::Expr &E, const Function *In);

  const CallGraph &Graph;
  llvm::MapVector<const clang::CXXRecordDecl *, std::vector<Copy>> ByClass;
  /// The user's calls of each library function.
  llvm::DenseMap<const Function *, llvm::SmallVector<Copy, 1>> LibraryCalls;
  llvm::DenseMap<const clang::Expr *, std::pair<Copy::Kind, const clang::FunctionDecl *>> Purposes;
  llvm::SetVector<const clang::CXXRecordDecl *> Held;
  llvm::DenseSet<const clang::CXXRecordDecl *> Listed;
};

} // namespace opengl_tidy

#endif
