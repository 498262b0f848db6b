// A GL call as it stands in the source.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_CALLSITE_H
#define OPENGL_TIDY_ANALYSIS_CALLS_CALLSITE_H

#include "Analysis/Calls/Recognizer.h"
#include "Registry/Effects.h"

namespace opengl_tidy {

struct Function;

/// Each instance of a template has sites of its own.
class CallSite {
public:
  CallSite(const clang::CallExpr &Call, const RecognizedCall &Recognized, const Function &Owner,
           gl::Effect Does)
      : Call(Call), Recognized(Recognized), Owner(Owner), Does(Does) {}

  const clang::CallExpr &expr() const { return Call; }
  const Function &function() const { return Owner; }

  /// The command as it is called, perhaps with an extension's suffix.
  const gl::Command &command() const { return *Recognized.Command; }
  /// The core command: glBindBuffer for glBindBufferARB too.
  gl::Cmd id() const { return command().Canonical; }
  bool is(gl::Cmd Id) const { return id() == Id; }
  const gl::Effect &effect() const { return Does; }
  bool does(gl::Action Action) const { return Does.Does == Action; }

  /// What names the command; null if only the value of a pointer told which command it is.
  const clang::Expr *designator() const { return Recognized.Designator; }

  unsigned argumentCount() const { return command().Parameters.size(); }
  const clang::Expr &argument(unsigned Index) const {
    return *Call.getArg(Recognized.FirstArgument + Index);
  }
  /// Null if the command has no parameter with this role.
  const clang::Expr *argument(llvm::StringRef Role) const {
    const std::optional<unsigned> Index = command().indexOf(Role);
    return Index ? &argument(*Index) : nullptr;
  }

private:
  const clang::CallExpr &Call;
  RecognizedCall Recognized;
  const Function &Owner;
  gl::Effect Does;
};

} // namespace opengl_tidy

#endif
