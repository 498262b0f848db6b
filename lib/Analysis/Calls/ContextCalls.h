// How window libraries make and destroy a context, and how loaders and threads are started.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_CONTEXTCALLS_H
#define OPENGL_TIDY_ANALYSIS_CALLS_CONTEXTCALLS_H

#include "clang/AST/Decl.h"

namespace opengl_tidy {

/// A call may take several steps at once.
enum ContextStep : uint16_t {
  StartsLibrary = 1 << 0, ///< And resets its hints
  GivesHint = 1 << 1,
  MakesWindow = 1 << 2,
  MakesContext = 1 << 3,
  MakesCurrent = 1 << 4, ///< Releases the context if its operand is null or false
  ReleasesContext = 1 << 5,
  DestroysContext = 1 << 6, ///< At once, even if it is current
  DestroysAllContexts = 1 << 7,
  AsksForContext = 1 << 8,
  LoadsFunctions = 1 << 9,
  StartsThread = 1 << 10,
};

struct ContextCall {
  enum Success : uint8_t { Untold, Zero, NonZero };
  static constexpr int8_t NoOperand = -1;

  /// With its class, as in "QOpenGLWidget::makeCurrent". A final `*` stands for any ending.
  llvm::StringLiteral Name;
  uint16_t Steps;
  /// The argument that is the context.
  int8_t Operand = NoOperand;
  /// What a loader returns when it has worked.
  Success Returns = Untold;
};

/// Null for any other function.
const ContextCall *contextCallOf(const clang::FunctionDecl &Callee);

/// The library's class, such as "QOpenGLWidget", if this one is a widget that derives from it. Its
/// context is current in the drawing callbacks, and not in the constructor or destructor.
llvm::StringRef glWidgetBaseOf(const clang::CXXRecordDecl &Class);

} // namespace opengl_tidy

#endif
