// Which code runs on every frame.
//
// Frames come from a loop that swaps, from a window library's paint callback and from the option
// FrameFunctions; also from a function such as `renderFrame` that draws and swaps. Whatever these
// do routinely (see Frames/Routine.h) is done on every frame too.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_H

#include "Analysis/Frames/Routine.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// The evidence that code runs on every frame, as a note for a finding.
struct FrameReason {
  clang::SourceLocation Where;
  std::string Text;
};

class Frames {
public:
  Frames(CallGraph &Graph, llvm::ArrayRef<std::string> FrameFunctions);

  /// Null unless this instance, with the callers that lead to it, runs on every frame.
  const FrameReason *everyFrame(const GlCall &Call) {
    return everyFrame(&Call.site().expr(), Call.frame());
  }
  /// For an event that is a call.
  const FrameReason *everyFrame(const Event &Call) { return everyFrame(Call.expr(), Call.frame()); }
  /// Null unless some caller runs the function on every frame.
  const FrameReason *everyFrame(const Function &F) const { return Repeated.lookup(&F); }

  /// Whether each pass of the loop is a frame.
  bool isFrameLoop(const clang::Stmt &Loop) const { return Loops.contains(&Loop); }
  /// Whether a window library calls the function to paint a whole frame.
  bool isPaintCallback(const Function &F) const { return Painters.contains(&F); }

  /// The calls and constructions that the function makes whenever it runs.
  const CallSet &routineCalls(const Function &F);

private:
  const FrameReason *everyFrame(const clang::Expr *Call, const Frame &In);
  const FrameReason *reasonByName(const Function &F);
  void findSources(const Function &F);
  bool findLoops(const clang::Stmt &S, const Function &In);
  bool isMainLoop(const clang::Stmt &Loop) const;
  void markIfWholeFrame(const Function &Swapper);
  void markGiven(const clang::ValueDecl &Pointer, const FrameReason &Why);
  void markCallback(const clang::CallExpr &Registration, const Function &In);
  void markCallee(const clang::Expr &Call, const FrameReason &Why);
  void mark(const Function &F, const FrameReason &Why);
  const FrameReason &reason(clang::SourceLocation Where, const llvm::Twine &Text);

  CallGraph &Graph;
  llvm::ArrayRef<std::string> FrameFunctions;
  Routine Habits{Graph};
  std::deque<FrameReason> Reasons;
  llvm::DenseSet<const clang::Stmt *> Loops;
  llvm::DenseSet<const Function *> Painters;
  /// The routine calls of frame loops.
  llvm::MapVector<const clang::Expr *, const FrameReason *> LoopCalls;
  /// Functions that run on every frame whoever is seen to call them.
  llvm::MapVector<const Function *, const FrameReason *> Sources;
  llvm::DenseMap<const Function *, const FrameReason *> Repeated;
  llvm::DenseMap<const clang::Decl *, llvm::SmallVector<const Function *, 2>> Overriders;
  llvm::DenseMap<const Function *, std::unique_ptr<CallSet>> Routines;
};

} // namespace opengl_tidy

#endif
