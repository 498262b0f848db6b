// The base of every check.

#include "Check/GlCheck.h"
#include "Analysis/Engine/Record.h"
#include "Analysis/Plausibility.h"

using namespace clang;

namespace opengl_tidy {

void GlCheck::run(const CheckInfo &Self, Model &Analysed, std::deque<Finding> &Into) {
  Info = &Self;
  File = &Analysed;
  Findings = &Into;
  checkFile();
}

void GlCheck::check(const GlCall &) {}

void GlCheck::checkFile() {
  const CallMatcher Pattern = pattern();
  for (const CallSite &Site : File->calls()) {
    if (!Pattern.matches(Site.command()))
      continue;
    Current = &Site;
    for (const GlCall &Call : File->instances(Site)) {
      const size_t Before = Findings->size();
      if (Pattern.matches(Call))
        check(Call);
      // A check may keep a pointer to its finding, so this one is marked and not removed.
      if (Findings->size() > Before && !isPlausible(*File, Call.when(), Call.visit().Before.Path))
        for (Finding &Each : llvm::drop_begin(*Findings, Before))
          Each.IsWithdrawn = true;
    }
  }
  Current = nullptr;
}

Finding &GlCheck::report(SourceLocation Where, StringRef Message) {
  Finding &Made = Findings->emplace_back(*Info, File->sources(), Where, Message);
  return Current ? Made.in(Current->function()) : Made;
}

Finding &GlCheck::report(const CallSite &Wrong, StringRef Message) {
  const Expr *Name = Wrong.designator() ? Wrong.designator() : Wrong.expr().getCallee();
  return report(Name->IgnoreParenCasts()->getExprLoc(), Message)
      .about(Wrong.expr())
      .in(Wrong.function());
}

Finding &GlCheck::report(const Value &Wrong, StringRef Message) {
  const Expr &Argument = *Wrong.argument();
  Finding &Made = report(Argument.getBeginLoc(), Message).about(Argument).explain(Wrong);
  // A counter has a new origin on each pass, so only what is written out tells mistakes apart.
  if (Wrong.origin() && !isa<UnaryOperator>(Wrong.origin()))
    Made.causedAt(Wrong.origin()->getBeginLoc());
  return Made;
}

} // namespace opengl_tidy
