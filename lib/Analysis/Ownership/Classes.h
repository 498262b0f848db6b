// What C++ makes of a class: how it is copied, and which objects it holds.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_CLASSES_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_CLASSES_H

#include "clang/AST/DeclCXX.h"

namespace opengl_tidy {

/// Of the class or array type; null for any other, and for an incomplete class.
const clang::CXXRecordDecl *classOf(clang::QualType Type);

/// The copy constructor, or the copy assignment, of a class.
struct CopyOperation {
  enum Kind : uint8_t { Impossible, Implicit, Defaulted, Written };
  Kind Is = Impossible;
  /// Null if the compiler has not needed to declare it.
  const clang::CXXMethodDecl *Method = nullptr;

  bool isMemberwise() const { return Is == Implicit || Is == Defaulted; }
};

CopyOperation copyConstructorOf(const clang::CXXRecordDecl &Class);
CopyOperation copyAssignmentOf(const clang::CXXRecordDecl &Class);
/// The ones that the user declared and did not delete.
const clang::CXXConstructorDecl *moveConstructorOf(const clang::CXXRecordDecl &Class);
const clang::CXXMethodDecl *moveAssignmentOf(const clang::CXXRecordDecl &Class);

/// How a library's template keeps the objects of its type arguments.
enum class Holding : uint8_t { None, Values, UniquePointer, SharedPointer };
Holding holdingOf(const clang::CXXRecordDecl &Class);
llvm::SmallVector<clang::QualType, 2> typeArgumentsOf(const clang::CXXRecordDecl &Class);

/// The types of the bases and fields of a user's class, or of a container's elements.
llvm::SmallVector<clang::QualType, 8> partsOf(const clang::CXXRecordDecl &Class);
/// Whether the type is the class, or has one in it with no pointer on the way.
bool holdsByValue(clang::QualType Type, const clang::CXXRecordDecl &Held);

} // namespace opengl_tidy

#endif
