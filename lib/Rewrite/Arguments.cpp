// Changes the arguments of a call in place, which keeps its comments and layout.

#include "Analysis/Source.h"
#include "Rewrite/Rewriter.h"

using namespace clang;

namespace opengl_tidy {

Fix Rewriter::replaceArgument(const CallSite &Site, unsigned Index, const Twine &Text) const {
  if (hasSideEffects(Site.argument(Index)))
    return Fix::impossible();
  return replace(Site.argument(Index), Site.function(), Text);
}

Fix Rewriter::insertArgument(const CallSite &Site, unsigned Index, const Twine &Text) const {
  StringRef Separator = ", ";
  // Follow a call that has each argument on a line of its own, or no space after its commas.
  if (Index + 1 < Site.argumentCount()) {
    const auto Own = fileRange(Site.argument(Index).getSourceRange());
    const auto Next = fileRange(Site.argument(Index + 1).getSourceRange());
    const StringRef Gap = Own && Next && Own->getEnd() < Next->getBegin()
                              ? between(Own->getEnd(), Next->getBegin())
                              : "";
    if (Gap == "," || (Gap.rtrim() == "," && Gap.count('\n') == 1))
      Separator = Gap;
  }
  if (Index < Site.argumentCount())
    return surround(Site.argument(Index), Site.function(), Text + Separator, "");
  return Index == 0 ? Fix::impossible()
                    : surround(Site.argument(Index - 1), Site.function(), "", ", " + Text);
}

Fix Rewriter::removeArgument(const CallSite &Site, unsigned Index) const {
  if (Site.argumentCount() < 2 || hasSideEffects(Site.argument(Index)))
    return Fix::impossible();
  // The comma goes with the argument: the one before it, where there is one.
  const unsigned Left = Index == 0 ? 0 : Index - 1;
  const auto First = editableRange(Site.argument(Left), Site.function());
  const auto Second = editableRange(Site.argument(Left + 1), Site.function());
  if (!First || !Second || Second->getBegin() < First->getEnd())
    return Fix::impossible();
  const SourceLocation Begin = Index == 0 ? First->getBegin() : First->getEnd();
  const SourceLocation End = Index == 0 ? Second->getBegin() : Second->getEnd();
  const std::string Comments = commentsIn(Begin, End);
  return Fix({Begin, End, Comments.empty() || Index == 0 ? Comments : " " + Comments});
}

} // namespace opengl_tidy
