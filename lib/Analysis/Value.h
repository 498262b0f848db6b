// What a check knows of one value, and where the value came from.

#ifndef OPENGL_TIDY_ANALYSIS_VALUE_H
#define OPENGL_TIDY_ANALYSIS_VALUE_H

#include "Analysis/Engine/Term.h"
#include "Registry/Constants.h"
#include "clang/AST/Expr.h"

namespace opengl_tidy {

class Flow;
struct Visit;

/// A value on the paths of one instance of a call. Where it has several alternatives, a question
/// gets an answer only if all of them agree. A GlCall's arguments have one each.
class Value {
public:
  struct Operation;
  struct Source;

  /// An absent value, such as an argument that the command lacks. Nothing is known of it.
  Value() = default;
  Value(Flow &Owner, const Visit &At, Condition When, Choices Alternatives);

  bool exists() const { return !Alternatives.empty(); }
  llvm::SmallVector<Value, 2> alternatives() const;
  /// False if other paths to the same call bring another value, as for the fallback of a `switch`.
  bool isCertain() const { return IsCertain; }

  /// Also for a whole number in a float.
  std::optional<int64_t> integer() const;
  std::optional<double> real() const;
  /// The integer as a GLenum.
  std::optional<uint32_t> constant() const;
  bool is(uint32_t Constant) const { return constant() == Constant; }
  bool isOneOf(llvm::ArrayRef<uint32_t> Constants) const;
  /// The known part of `constant + unknown`, as in GL_TEXTURE0 + i.
  std::optional<int64_t> base() const;
  /// For a pointer to a string literal.
  std::optional<llvm::StringRef> text() const;
  /// Whether both are surely the same, known or not.
  bool isSameAs(const Value &Other) const;
  bool isNeverZero() const;
  /// False if the value is another, or a test on the way to the call rules this one out.
  bool mayBe(int64_t Number) const;
  /// Whether one path through the program can bring both.
  bool canOccurWith(const Value &Other) const;

  /// The GL constant that was written. Values collide, so this tells more than the number.
  const gl::Constant *spelling() const;
  /// For messages: the spelling, else a fitting name for a large number, else the number.
  std::string name() const;

  /// The argument of the call that this value is, or was reached from.
  const clang::Expr *argument() const { return Argument; }
  /// The literal, name or operator that made the value, and the function that it stands in. A
  /// global's initializer is in CallGraph::globalInitializers.
  const clang::Expr *origin() const;
  const Function *originFunction() const;
  /// The steps from the call back to the origin.
  llvm::SmallVector<const Trail *, 4> trail() const;
  /// The operator at the origin. `||` and `&&` have no operand values.
  std::optional<Operation> operation() const;
  /// The call that an unknown value came out of, as its result or through a pointer.
  std::optional<Source> source() const;

  /// What a pointer or reference points to, just before the call.
  Value element(int64_t Index = 0) const;
  /// A member of a struct; use element() first on a pointer or reference.
  Value member(const clang::FieldDecl &Field) const;

  /// The field or global that an unknown value was read from.
  const clang::ValueDecl *variable() const;
  /// The unknown pointer to the object whose field that is.
  Value holder() const;
  /// The constants that code in view puts into that variable. These are weak evidence: nothing
  /// says that one of them is there when this call runs, or goes with the other arguments.
  llvm::SmallVector<Value, 2> storedConstants() const;

  /// For the rest of the analysis.
  Choices choices() const { return Alternatives; }
  Condition when() const { return When; }

private:
  friend class GlCall;

  const Term *term() const;
  const Trail *firstStep() const;
  Value related(Choices Other) const;

  Flow *Owner = nullptr;
  const Visit *At = nullptr;
  Condition When = Always;
  Choices Alternatives;
  const clang::Expr *Argument = nullptr;
  llvm::StringRef Group;
  bool IsCertain = true;
};

struct Value::Operation {
  const clang::BinaryOperator *Expr;
  /// BO_Or for `|=` too.
  clang::BinaryOperatorKind Opcode;
  Value Left;
  Value Right;
};

struct Value::Source {
  const clang::Expr *Call;
  const clang::ValueDecl *Callee; ///< Null for a GL call.
  const CallSite *Site;           ///< Null for any other.
  llvm::SmallVector<Value, 4> Arguments;
  /// The argument that pointed to the value; none for the result.
  std::optional<unsigned> Output;
  /// For a GlCall or an Event. Null if the call was not recorded.
  const Visit *At;
};

} // namespace opengl_tidy

#endif
