// Follows objects across functions, by the variables and fields that hold their names.
//
// Unlike State, this knows no order and no paths, and all objects in one field count as one.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_OBJECTS_H
#define OPENGL_TIDY_ANALYSIS_STATE_OBJECTS_H

#include "Analysis/GlCall.h"

namespace opengl_tidy {

class Objects {
public:
  explicit Objects(Flow &Owner);

  /// Every call that may work on the object, bind it, or take its name in another role.
  std::vector<GlCall> callsOn(const Value &Name) const;
  /// The glGen* and glCreate* calls that the name may come from. None unless all are known.
  std::vector<GlCall> makers(const Value &Name) const;
  /// Whether two names may be the same object, as far as their variables tell.
  bool mayBeSame(const Value &A, const Value &B) const;
  /// Whether no code out of view can learn the name. It may still find the object bound.
  bool isPrivate(const Value &Name) const;
  /// The fields and globals that hold the name, or an array of it.
  llvm::SmallVector<const clang::ValueDecl *, 2> holders(const Value &Name) const;

private:
  /// Fields, globals and indices, innermost first. One that starts another may be the same.
  using Holder = llvm::SmallVector<const Term *, 4>;
  using Holders = llvm::SmallVector<Holder, 1>;

  Holders holdersOf(const Term *Name) const;
  bool isSameHolder(const Term *A, const Term *B) const;
  void add(Choices Name, const Visit &At);
  llvm::SmallVector<const Term *, 4> aliasesOf(const Term *Name) const;
  bool isWrittenInView(const clang::ValueDecl &Variable) const;

  Flow &Owner;
  llvm::MapVector<const Term *, llvm::SmallVector<const Visit *, 4>> Calls;
  llvm::DenseMap<const clang::ValueDecl *, llvm::SmallSetVector<const Term *, 4>> Names;
};

} // namespace opengl_tidy

#endif
