// The chain of calls that leads to a run of a function.

#include "Analysis/Callers.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

const Frame &rootOf(const Frame &Inner) { return Inner.Caller ? rootOf(*Inner.Caller) : Inner; }

const Frame &rootOf(const Visit &At) { return rootOf(*At.In); }

bool isWithin(const Frame &Inner, const Frame &Outer) {
  return &Inner == &Outer || (Inner.Caller && isWithin(*Inner.Caller, Outer));
}

SourceLocation placeInMainFile(const Visit &At, const SourceManager &SM) {
  const Expr *Call = At.Call;
  for (const Frame *Each = At.In; Each; Call = Each->Call, Each = Each->Caller)
    if (Call && SM.isInMainFile(SM.getFileLoc(Call->getExprLoc())))
      return Call->getExprLoc();
  return At.Call->getExprLoc();
}

} // namespace opengl_tidy
