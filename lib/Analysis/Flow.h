// The flow of values through a translation unit: which arguments each GL call gets.

#ifndef OPENGL_TIDY_ANALYSIS_FLOW_H
#define OPENGL_TIDY_ANALYSIS_FLOW_H

#include "Analysis/Engine/Domain.h"
#include "Analysis/Engine/Memory.h"
#include "Analysis/Engine/Record.h"
#include "Analysis/GlCall.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

class Interpreter;
class Objects;

/// A call of a window library, such as glfwWindowHint. Its arguments may have alternatives.
struct WindowCall {
  /// See windowFunctionName.
  std::string Name;
  const clang::Expr *Call;
  const Function *Owner;
  llvm::SmallVector<Value, 4> Arguments;
  const Frame *In = nullptr;
};

class Flow {
public:
  Flow(clang::ASTContext &Context, CallGraph &Graph, bool TrustsUnknownCode = false);
  ~Flow();
  Flow(const Flow &) = delete;
  Flow &operator=(const Flow &) = delete;

  /// Together these cover every run of the call. None if it cannot be reached.
  llvm::ArrayRef<GlCall> instances(const CallSite &Site);
  /// In the order in which each function makes them.
  std::vector<WindowCall> windowCalls();
  /// Functions that took too long to analyse. Their calls have no instances.
  llvm::ArrayRef<const Function *> skipped() const { return Skipped; }
  llvm::ArrayRef<Timeline> timelines() const { return Timelines; }
  const Objects &objects();
  const Reliance &relianceOn(const CallSite &Site) const;

  /// For the rest of the analysis.
  Domain &domain() { return D; }
  Memory &memory() { return Mem; }
  const Record &record() const { return Seen; }
  const CallGraph &graph() const { return Graph; }

private:
  friend class Value;
  friend class GlCall;

  void analyse(const Function &F, bool IsSupplement);
  bool hasUnreachedCall(const Function &F) const;
  Choices argumentOf(const Visit &At, unsigned Index);
  void addInstances(const CallSite &Site, const Visit &At, std::vector<GlCall> &Into);

  clang::ASTContext &Context;
  CallGraph &Graph;
  Domain D;
  Memory Mem{D};
  Record Seen;
  std::unique_ptr<Interpreter> Engine;
  llvm::DenseSet<const Function *> Analysed;
  std::vector<const Function *> Skipped;
  std::vector<Timeline> Timelines;
  std::unique_ptr<Objects> KnownObjects;
  llvm::DenseMap<const CallSite *, std::vector<GlCall>> Instances;
};

} // namespace opengl_tidy

#endif
