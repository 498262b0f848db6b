// Traces a number back to the window library that gave it: a mouse position or a window's size.
//
// Such numbers arrive in callbacks and wait in globals, which the flow of values does not connect.
// So this goes by the text, and a variable counts only if all that is ever put into it agrees.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_WINDOWVALUES_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_WINDOWVALUES_H

#include "Analysis/Frames/Definitions.h"
#include "Analysis/Model.h"

namespace opengl_tidy {

enum class Quantity : uint8_t {
  MouseY,     ///< Counted from the top. It may have been scaled and shifted, but not negated
  MousePoint, ///< An object whose y is a MouseY
  PointSize,  ///< A window's width or height in points, or a fixed share of it
};

struct WindowValue {
  /// The call or member that gives it, or the call that registers the callback that receives it.
  const clang::Expr *Origin;
  const Function *In;
  /// The function or member.
  llvm::StringRef Name;
};

class WindowValues {
public:
  explicit WindowValues(Model &File) : File(File), Text(File.graph()) {}

  std::optional<WindowValue> trace(const clang::Expr &E, const Function &In, Quantity Wanted);
  /// Asks the flow of values first, which knows the order of assignments.
  std::optional<WindowValue> trace(const GlCall &Call, llvm::StringRef Role, Quantity Wanted);

private:
  class Search;

  Model &File;
  Definitions Text;
};

} // namespace opengl_tidy

#endif
