// Finds text that names a bound object at the place of a call.

#ifndef OPENGL_TIDY_REWRITE_DSA_BOUNDNAMES_H
#define OPENGL_TIDY_REWRITE_DSA_BOUNDNAMES_H

#include "Analysis/State/State.h"
#include "Rewrite/Rewriter.h"

namespace opengl_tidy {

class BoundNames {
public:
  using Binding = llvm::function_ref<Fact(const GlCall &)>;

  explicit BoundNames(Model &File) : File(File), Text(File) {}

  /// An expression without side effects that has the bound name in every instance of a call.
  std::optional<std::string> find(llvm::ArrayRef<GlCall> Calls, Binding Bound);
  /// The text of an expression, if it can be written at the call and has the wanted value there.
  std::optional<std::string> reuse(const clang::Expr &E, const Function &From,
                                   llvm::ArrayRef<GlCall> Calls,
                                   llvm::function_ref<Value(const GlCall &)> Wanted) const;

private:
  bool canStandAt(const clang::Expr &E, const Function &From, const CallSite &Site) const;
  std::optional<std::string> throughObject(const GlCall &Bind, llvm::ArrayRef<GlCall> Calls,
                                           Binding Bound) const;
  llvm::ArrayRef<const clang::Expr *> variablesOf(const Function &F);

  Model &File;
  Rewriter Text;
  llvm::DenseMap<const Function *, llvm::SmallVector<const clang::Expr *, 4>> Variables;
};

} // namespace opengl_tidy

#endif
