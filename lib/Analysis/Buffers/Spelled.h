// Expressions as they are written, followed back through parameters and unchanged variables.
//
// A Value knows that a size is 8. Only the text tells that it is `sizeof` a pointer.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_SPELLED_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_SPELLED_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct Spelled {
  const clang::Expr *Text = nullptr;
  /// The run of the function that it stands in; null if that is unknown.
  const Frame *In = nullptr;

  Spelled part(const clang::Expr *Inner) const { return {Inner, In}; }
};

/// Without casts, and replaced by its definition for as long as it has just one.
Spelled definitionOf(Model &File, Spelled Use);
/// Whether both name the same variable, or the same member of it.
bool isSamePlace(Model &File, Spelled A, Spelled B);

/// 0 for a type without a fixed size.
int64_t byteSizeOf(clang::QualType Type, const clang::ASTContext &Context);
/// The elements of a vector, string, span or the like, which lie outside the object; else null.
clang::QualType heldElement(clang::QualType Type);
/// The innermost elements of an array or std::array; else null.
clang::QualType arrayElement(clang::QualType Type, const clang::ASTContext &Context);

/// How a size, a count or a stride is computed.
struct Formula {
  Formula(Model &File, Spelled Whole);

  /// Every `sizeof` in it.
  llvm::SmallVector<const clang::UnaryExprOrTypeTraitExpr *, 2> Sizeofs;
  /// The rest holds only for a plain product.
  bool IsProduct = true;
  int64_t Constant = 1;
  /// The `v` of each `v.size()`, `std::size(v)` and `sizeof v / sizeof v[0]`.
  llvm::SmallVector<Spelled, 1> Counted;
  llvm::SmallVector<Spelled, 1> Others;
  /// The `sizeof`s that are factors of Constant.
  llvm::SmallVector<const clang::UnaryExprOrTypeTraitExpr *, 1> ByteFactors;

private:
  void read(Model &File, Spelled Part);
  unsigned PartsRead = 0;
};

} // namespace opengl_tidy

#endif
