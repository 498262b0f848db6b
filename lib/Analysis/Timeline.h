// Everything that happens in a function and its callees, in order, with the paths of each step.
//
// The arms of a branch follow each other, under conditions that exclude each other. A loop whose
// count is unknown shows its first pass, its second, and passes that stand for all the others. So
// "B can follow A with no C between" is: A.when() and B.when() and not any such C.when().

#ifndef OPENGL_TIDY_ANALYSIS_TIMELINE_H
#define OPENGL_TIDY_ANALYSIS_TIMELINE_H

#include "Analysis/Engine/Record.h"
#include "Analysis/State/State.h"

namespace opengl_tidy {

class Event {
public:
  Event(Flow &Owner, const Visit &At) : Owner(&Owner), At(&At) {}

  Visit::Kind kind() const { return At->Is; }
  bool is(gl::Cmd Id) const { return At->Site && At->Site->is(Id); }
  bool does(gl::Action Action) const { return At->Site && At->Site->effect().Does == Action; }
  /// Whether code runs here that may make any GL call, unseen.
  bool isOpaque() const { return At->Is == Visit::Unknown || At->Is == Visit::Unfollowed; }

  /// Combine conditions with Model::paths().
  Condition when() const { return At->Before.Path; }
  /// The run of the function in which it happens. For Enter and Leave, that of the callee.
  const Frame &frame() const { return *At->In; }
  /// The call; for a destructor, the variable's initializer or null.
  const clang::Expr *expr() const { return At->Call; }
  /// For Pass and LoopEnd.
  const clang::Stmt *loop() const { return At->Loop; }
  /// Null for a GL call, and for a call through an unknown pointer or a virtual function.
  const clang::ValueDecl *callee() const { return At->Callee; }
  const CallSite *site() const { return At->Site; }

  /// For a GL call, on all its paths.
  GlCall call() const { return {*Owner, *At, when()}; }
  /// An lvalue that is passed by reference is its address: use element().
  unsigned argumentCount() const { return At->Arguments.size(); }
  Value argument(unsigned Index) const { return valueOf(At->Arguments[Index]); }
  /// The address of a method's object.
  Value object() const { return valueOf(At->Object); }
  Value result() const { return valueOf(At->Result); }
  /// Just before.
  State state() const { return {*Owner, *At, when(), At->Before.Gl}; }
  const Visit &visit() const { return *At; }

private:
  Value valueOf(Choices Given) const {
    return Given.empty() ? Value() : Value(*Owner, *At, when(), Given);
  }

  Flow *Owner;
  const Visit *At;
};

/// The analysis of one function that starts in unknown state, or of main.
struct Timeline {
  const Function *Root;
  /// Ends with the root's Leave, if it can return.
  std::vector<Event> Events;
};

} // namespace opengl_tidy

#endif
