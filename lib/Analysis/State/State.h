// What a check knows of GL state at one moment.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_STATE_H
#define OPENGL_TIDY_ANALYSIS_STATE_STATE_H

#include "Analysis/GlCall.h"
#include "Analysis/State/Cell.h"

namespace opengl_tidy {

/// The contents of one cell: on each path set by a known call, GL's default, or unknown.
class Fact {
public:
  Fact(Flow &Owner, const Visit &At, Condition When, Choices Contents);

  /// These hold on every path.
  bool isKnown() const;
  bool isDefault() const;
  bool isSet() const;
  /// Whether it is known to have this value, by default or not.
  bool is(uint32_t Constant) const { return value().is(Constant); }

  /// See Cell. 0 by default. An unknown binding still has a value that can be compared.
  Value value() const;
  /// The call that set it, if all paths agree. Its arguments are those of the same paths.
  std::optional<GlCall> setter() const;
  /// One for each way in which the paths differ: one feasible path is enough to report a mistake.
  llvm::SmallVector<Fact, 2> alternatives() const;
  Condition when() const { return When; }

private:
  Flow *Owner;
  const Visit *At;
  Condition When;
  Choices Contents;
};

class State {
public:
  /// A number, a command or a value.
  struct Key {
    Key(int64_t Number) : Number(Number) {}
    Key(gl::Cmd Command) : Number(static_cast<int64_t>(Command)) {}
    Key(const Value &Given) : Given(Given) {}
    int64_t Number = 0;
    std::optional<Value> Given;
  };

  State(Flow &Owner, const Visit &At, Condition When, Choices Gl)
      : Owner(&Owner), At(&At), When(When), Gl(Gl) {}

  /// As in `get(Cell::Parameter, {Texture, gl::TextureMinFilter})`. With keys left out, isDefault()
  /// says that nothing below was ever set.
  Fact get(Cell Which, llvm::ArrayRef<Key> Keys = {}) const;
  /// The values of the next key under which something was written in view, in ascending order
  /// where they are numbers. IsComplete says that all the others hold their default.
  struct Listing {
    llvm::SmallVector<Value, 4> Keys;
    bool IsComplete;
  };
  Listing list(Cell Which, llvm::ArrayRef<Key> Keys = {}) const;

  /// For a texture, that of the active unit; for the element buffer, the vertex array's.
  Fact binding(gl::ObjectKind Kind, const Key &Target = 0) const;
  /// Unknown for an indexed capability. Mind that GL_DITHER and GL_MULTISAMPLE default to on.
  Fact enabled(uint32_t Capability) const;

  /// The same moment, on those of its paths where the condition also holds.
  State under(Condition Also) const;

private:
  Choices choicesOf(const Key &Given) const;
  Choices read(Cell Which, llvm::ArrayRef<Key> Keys) const;

  Flow *Owner;
  const Visit *At;
  Condition When;
  Choices Gl;
};

} // namespace opengl_tidy

#endif
