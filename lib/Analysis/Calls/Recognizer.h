// Tells which GL command a function, pointer or call stands for, whatever the loader.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_RECOGNIZER_H
#define OPENGL_TIDY_ANALYSIS_CALLS_RECOGNIZER_H

#include "Registry/Commands.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/DenseMap.h"

namespace opengl_tidy {

/// A call as it is written: which command, through what, with which arguments.
struct RecognizedCall {
  const gl::Command *Command;
  /// The expression that names the command: the callee, or an argument of a forwarding template.
  const clang::Expr *Designator;
  /// The position, among the arguments of the call, of the command's first.
  unsigned FirstArgument;
};

class Recognizer {
public:
  explicit Recognizer(std::vector<std::string> Prefixes) : Prefixes(std::move(Prefixes)) {}

  std::optional<RecognizedCall> recognize(const clang::CallExpr &Call);
  /// The command behind a function, or behind a variable or field that points to one.
  const gl::Command *commandOf(const clang::ValueDecl &D);

  /// Learns from `Pointer = load("glName")`, for pointers with no telling name or type.
  void noteAssignment(const clang::ValueDecl &Pointer, const clang::Expr &Value);
  /// The command that `load("glName")` returns.
  static const gl::Command *commandLoadedBy(const clang::Expr &E);
  /// The command that a type such as PFNGLBINDBUFFERPROC is for.
  static const gl::Command *commandOfTypedef(clang::QualType Type);
  /// The command that a pointer is named after, whatever its type.
  const gl::Command *commandInNameOf(const clang::ValueDecl &Pointer) const;

private:
  const gl::Command *identify(const clang::ValueDecl &D);
  const gl::Command *identifyFunction(const clang::FunctionDecl &Function);
  const gl::Command *identifyPointer(const clang::ValueDecl &Pointer) const;
  const gl::Command *commandNamed(llvm::StringRef Name) const;
  const gl::Command *commandDesignatedBy(const clang::Expr &E);
  std::optional<RecognizedCall> recognizeForwarded(const clang::CallExpr &Call);
  bool mayReachDriver(const clang::FunctionDecl &Function, unsigned Depth);

  std::vector<std::string> Prefixes;
  llvm::DenseMap<const clang::Decl *, const gl::Command *> Known;
};

} // namespace opengl_tidy

#endif
