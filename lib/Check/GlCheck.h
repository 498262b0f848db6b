// The base of every check.

#ifndef OPENGL_TIDY_CHECK_GLCHECK_H
#define OPENGL_TIDY_CHECK_GLCHECK_H

#include "Analysis/Model.h"
#include "Analysis/Queries.h"
#include "Check/Finding.h"
#include "Check/Matchers.h"
#include "Rewrite/Rewriter.h"

namespace opengl_tidy {

/// A check of single calls gives a pattern and check(); any other overrides checkFile(). A check
/// object serves one file, and only one that mentions OpenGL and compiles.
class GlCheck {
public:
  /// An option of this check alone. Read before the check runs.
  struct Flag {
    llvm::StringLiteral Name;
    bool *Value;
  };

  /// The same for a whole number above 0.
  struct Number {
    llvm::StringLiteral Name;
    uint64_t *Value;
  };

  virtual ~GlCheck() = default;
  virtual llvm::SmallVector<Number, 1> numbers() { return {}; }
  virtual llvm::SmallVector<Flag, 1> flags() { return {}; }
  void run(const CheckInfo &Self, Model &Analysed, std::deque<Finding> &Into);

protected:
  virtual CallMatcher pattern() const { return glCall(); }
  /// Called for each instance of each call that fits the pattern.
  virtual void check(const GlCall &Call);
  virtual void checkFile();

  Model &model() const { return *File; }
  const Target &target() const { return File->target(); }
  Rewriter rewriter() const { return Rewriter(*File); }

  /// At an argument of the call being checked, with notes that show where the value came from.
  Finding &report(const Value &Wrong, llvm::StringRef Message);
  /// At the name of the command.
  Finding &report(const CallSite &Wrong, llvm::StringRef Message);
  Finding &report(clang::SourceLocation Where, llvm::StringRef Message);

private:
  const CheckInfo *Info = nullptr;
  Model *File = nullptr;
  std::deque<Finding> *Findings = nullptr;
  const CallSite *Current = nullptr;
};

/// Ends the file of a check, inside namespace opengl_tidy.
#define OPENGL_DEFINE_CHECK(CLASS)                                                                 \
  std::unique_ptr<GlCheck> create##CLASS();                                                        \
  std::unique_ptr<GlCheck> create##CLASS() { return std::make_unique<CLASS>(); }

} // namespace opengl_tidy

#endif
