// One instance of a GL call, with its arguments evaluated together.

#ifndef OPENGL_TIDY_ANALYSIS_GLCALL_H
#define OPENGL_TIDY_ANALYSIS_GLCALL_H

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/Value.h"

namespace opengl_tidy {

struct Frame;
class State;

/// A call has an instance for each caller of its helper, row of its table and pass of its loop.
class GlCall {
public:
  GlCall(Flow &Owner, const CallSite &Site, const Visit &At, Condition When, Choices Arguments,
         uint32_t Uncertain)
      : Owner(&Owner), Site(&Site), At(&At), When(When), Arguments(Arguments),
        Uncertain(Uncertain) {}
  /// All instances of one visit on some paths, so its arguments may have alternatives.
  GlCall(Flow &Owner, const Visit &At, Condition When);

  const CallSite &site() const { return *Site; }
  const gl::Command &command() const { return Site->command(); }
  gl::Cmd id() const { return Site->id(); }
  bool is(gl::Cmd Id) const { return Site->is(Id); }
  bool does(gl::Action Action) const { return Site->does(Action); }

  /// Absent if the command has no such role. The "param" of a vector form is its first element.
  Value argument(llvm::StringRef Role) const;
  Value argument(unsigned Index) const;
  /// An element of an array argument.
  Value element(llvm::StringRef Role, int64_t Index) const;

  /// The name of the object that the call works on, whether it is bound or named. See gl::Effect.
  Value object() const;
  /// The names that it makes, deletes or binds at once; none if their number is unknown.
  llvm::SmallVector<Value, 2> names() const;
  /// Just before the call. Needs State/State.h.
  State state() const;
  /// The paths of this instance. Combine conditions with Model::paths().
  Condition when() const { return When; }
  /// The same call on those of its paths where the condition also holds.
  GlCall under(Condition Also) const;
  /// The analysis that the conditions belong to.
  Flow &flow() const { return *Owner; }
  /// Orders the calls of one timeline.
  const Visit &visit() const { return *At; }

  /// The value that any expression would have if it stood just before the call.
  Value evaluate(const clang::Expr &E) const;
  /// The run of the function that makes the call, which leads to its callers.
  const Frame &frame() const;
  /// Whether one run of the program can make both calls. False across separate analyses.
  bool canRunWith(const GlCall &Other) const;

private:
  Value decorate(Choices Alternatives, unsigned Index) const;

  Flow *Owner;
  const CallSite *Site;
  const Visit *At;
  Condition When;
  Choices Arguments;
  /// A bit for each argument that other paths give another value.
  uint32_t Uncertain;
};

} // namespace opengl_tidy

#endif
