// The functions that look for an extension by its name.

#include "Analysis/Versions/Lookups.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

constexpr llvm::StringLiteral LookupsThatNeedPrefix[] = {
    "glewIsSupported",           "glewGetExtension",       "glfwExtensionSupported",
    "SDL_GL_ExtensionSupported", "epoxy_has_gl_extension", "glutExtensionSupported",
    "gluCheckExtension"};

bool Lookups::needsPrefix(Model &File, const FunctionDecl &Lookup) {
  if (llvm::is_contained(LookupsThatNeedPrefix, nameOf(&Lookup)))
    return true;
  const auto [Entry, IsNew] = NeedPrefix.try_emplace(&Lookup, false);
  if (!IsNew || !Lookup.getBody())
    return Entry->second;
  bool Asks = false;
  bool MayAdapt = false;
  forEachStmt(Lookup.getBody(), [&](const Stmt &S) {
    const auto *Call = dyn_cast<CallExpr>(&S);
    const auto *Number = dyn_cast<IntegerLiteral>(&S);
    MayAdapt |= isa<StringLiteral>(S) || (Number && Number->getValue() == StringRef("GL_").size());
    if (!Call)
      return;
    const CallSite *Site = File.graph().siteOf(S);
    const StringRef Name = nameOf(Call->getDirectCallee());
    Asks |= Site ? Site->is(gl::Cmd::GetStringi) : llvm::is_contained(LookupsThatNeedPrefix, Name);
    const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Call);
    MayAdapt |= !Site && !llvm::is_contained(LookupsThatNeedPrefix, Name) && Name != "strcmp" &&
                Name != "c_str" && !(Operator && Operator->isComparisonOp());
  });
  return Entry->second = Asks && !MayAdapt;
}

} // namespace opengl_tidy
