// What the name and the callers of a function say about how often it runs.

#include "Analysis/Names/Habits.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"

namespace opengl_tidy {

constexpr llvm::StringLiteral StartUpWords[] = {
    "init", "initialise", "initialize", "main", "prepare", "run", "setup", "start", "startup"};
constexpr llvm::StringLiteral RepetitionWords[] = {
    "changed",    "click",   "clicked",   "keyboard", "pressed", "invalidate",
    "reallocate", "rebuild", "recompile", "recreate", "refresh", "regenerate",
    "reload",     "replace", "reshape",   "resize",   "resized", "update"};
/// Elsewhere in a name these are nouns, as in createRenderTarget.
constexpr llvm::StringLiteral RepeatedVerbs[] = {"change", "draw", "paint", "render"};

static bool hasWordOf(const Function &F, llvm::ArrayRef<llvm::StringLiteral> Table) {
  return llvm::any_of(wordsOf(nameOf(F.Decl)),
                      [&](llvm::StringRef Word) { return llvm::is_contained(Table, Word); });
}

bool soundsLikeStartUp(const Function &F) { return !F.Decl || hasWordOf(F, StartUpWords); }

bool soundsRepeated(const Function &F) {
  const auto Words = wordsOf(nameOf(F.Decl));
  const auto Makes = [](llvm::StringRef Word) {
    return llvm::is_contained({"create", "make", "new", "alloc", "load", "gen"}, Word);
  };
  return !soundsLikeStartUp(F) && !Words.empty() && llvm::none_of(Words, Makes) &&
         (hasWordOf(F, RepetitionWords) || llvm::is_contained(RepeatedVerbs, Words.front()));
}

bool runsOnce(Model &File, const Function &F) {
  if (!F.Decl || F.TimesCalled != 1 || F.Callers.size() != 1 || F.IsRecursive)
    return F.Decl && F.Decl->isMain();
  const Function &Caller = *F.Callers.front();
  // Beside `main`, a function that no header declares is for this file alone.
  const bool IsOwn = !F.IsAddressTaken && !llvm::isa<clang::CXXMethodDecl>(F.Decl) &&
                     isInMainSourceFile(*F.Decl->getFirstDecl());
  if (!Caller.Decl || !(F.HasKnownCallers || IsOwn))
    return false;
  const auto Calls = [&](const clang::Stmt &S) {
    const auto *Call = llvm::dyn_cast<clang::CallExpr>(&S);
    return Call && File.graph().find(Call->getDirectCallee()) == &F;
  };
  return !Caller.JumpsBackward && !anyStmt(Caller.Decl->getBody(), [&](const clang::Stmt &S) {
    return isLoop(S) && anyStmt(&S, Calls);
  }) && runsOnce(File, Caller);
}

} // namespace opengl_tidy
