// The GL calls that constructing or destroying an object leads to.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_TEARDOWN_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_TEARDOWN_H

#include "Analysis/Model.h"

namespace opengl_tidy {

/// A destructor or deleter that makes a GL call when some larger object is destroyed.
struct Teardown {
  const Function *Runs;
  const CallSite *Call;
  /// The way from the larger object to the one that it destroys.
  llvm::SmallVector<const clang::FieldDecl *, 2> Fields;
  /// Whether it first looks at something outside the object, as if to ask for a live context.
  bool IsGuarded;
};

/// Through members, bases, containers and owning smart pointers.
llvm::SmallVector<Teardown, 1> teardownsOf(Model &File, const clang::CXXRecordDecl &Class);

/// The nearest GL call that running a function makes. Callbacks that it only stores do not count.
const CallSite *firstGlCallOf(const Function &F);

/// Whether the class declares a method such as `release` whose body is out of view.
bool hasUnseenReleaser(const clang::CXXRecordDecl &Class);

} // namespace opengl_tidy

#endif
