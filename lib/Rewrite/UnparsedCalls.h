// GL calls that only another build compiles: in an inactive `#if`, or in `assert` with NDEBUG.
//
// The analysis knows nothing of them, yet a fix changes the text for that build too.

#ifndef OPENGL_TIDY_REWRITE_UNPARSEDCALLS_H
#define OPENGL_TIDY_REWRITE_UNPARSEDCALLS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

class UnparsedCalls {
public:
  explicit UnparsedCalls(Model &File) : File(File) {}

  /// Whether such a call may run after this one: later in its function or a loop around it, or
  /// anywhere in that function's callees and the callers that an instance has.
  bool mayFollow(const CallSite &Site, llvm::function_ref<bool(const gl::Command &)> Accepts);

private:
  struct Call {
    const gl::Command *Command;
    clang::SourceLocation Where;
  };
  llvm::ArrayRef<Call> callsIn(const Function &F);

  Model &File;
  /// Where the parsed calls name their commands.
  llvm::DenseSet<clang::SourceLocation> Parsed;
  llvm::DenseMap<const Function *, std::vector<Call>> Known;
};

} // namespace opengl_tidy

#endif
