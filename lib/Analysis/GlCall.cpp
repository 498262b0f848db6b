// One instance of a GL call, with its arguments evaluated together.

#include "Analysis/GlCall.h"
#include "Analysis/Callers.h"
#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Flow.h"
#include "Analysis/State/State.h"

namespace opengl_tidy {

GlCall::GlCall(Flow &Owner, const Visit &At, Condition When)
    : GlCall(Owner, *At.Site, At, When, {}, 0) {
  // A call in an earlier pass of a loop may stand for one on other paths.
  if (!Owner.D.overlap(When, At.Before.Path))
    this->When = At.Before.Path;
}

Value GlCall::object() const {
  return At->Subject.empty() ? Value() : Value(*Owner, *At, When, At->Subject);
}

llvm::SmallVector<Value, 2> GlCall::names() const {
  llvm::SmallVector<Value, 2> Result;
  for (const Choices Each : At->Names)
    Result.emplace_back(*Owner, *At, When, Each);
  return Result;
}

State GlCall::state() const { return {*Owner, *At, When, At->Before.Gl}; }

GlCall GlCall::under(Condition Also) const {
  GlCall Narrowed = *this;
  Narrowed.When = Owner->D.both(When, Also);
  return Narrowed;
}

Value GlCall::decorate(Choices Alternatives, unsigned Index) const {
  const gl::Parameter &Parameter = command().Parameters[Index];
  Value Result(*Owner, *At, When, Alternatives);
  Result.Argument = &Site->argument(Index);
  Result.IsCertain = (Uncertain >> Index & 1U) == 0;
  const bool TakesNames = Parameter.Of.Base == gl::Scalar::Enum || Parameter.Role == "param" ||
                          Parameter.Role == "internalformat";
  if (TakesNames || Parameter.Of.Base == gl::Scalar::Bitfield)
    Result.Group = Parameter.Group.empty() ? "any" : Parameter.Group;
  return Result;
}

Value GlCall::argument(unsigned Index) const {
  return decorate(Arguments.empty() ? Owner->argumentOf(*At, Index) : Arguments.slice(Index, 1),
                  Index);
}

Value GlCall::argument(llvm::StringRef Role) const {
  const std::optional<unsigned> Index = command().indexOf(Role);
  return Index ? argument(*Index) : Value();
}

Value GlCall::element(llvm::StringRef Role, int64_t Index) const {
  const std::optional<unsigned> Position = command().indexOf(Role);
  return Position ? decorate(At->Arguments[*Position], *Position).element(Index) : Value();
}

Value GlCall::evaluate(const clang::Expr &E) const {
  Value Result(*Owner, *At, When, Owner->Engine->peek(E, *At));
  Result.Argument = &E;
  return Result;
}

const Frame &GlCall::frame() const { return *At->In; }

bool GlCall::canRunWith(const GlCall &Other) const {
  return &rootOf(*At) == &rootOf(*Other.At) && Owner->D.overlap(When, Other.When);
}

} // namespace opengl_tidy
