// Signs that a program uses a feature only where it is there, though no guard can be followed.

#include "Analysis/Versions/OptionalPaths.h"
#include "Analysis/Callers.h"
#include "Analysis/Plausibility.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

OptionalPaths::OptionalPaths(Model &File) : File(File) {
  const Tests All = File.guards().paths().allTests();
  for (const Tests::Extension &Each : All.Extensions)
    Asked.insert(Each.Name);
  for (const Function *F : File.graph().functions())
    for (const Expr *Name : F->Names)
      if (const auto *Text = dyn_cast<StringLiteral>(Name);
          Text && Text->getString().starts_with("GL_"))
        Asked.insert(Text->getString().trim());
  Adapts = All.Version.isValid() || !Asked.empty();
}

bool OptionalPaths::isAskedFor(const gl::Feature &Wanted) const {
  return llvm::any_of(Wanted.Extensions, [&](StringRef Each) { return Asked.contains(Each); });
}

bool OptionalPaths::mayBeChosenElsewhere(const Need &Needed) const {
  const Target &On = File.target();
  const SourceManager &SM = File.sources();
  const auto FileOf = [&](SourceLocation Where) { return SM.getFileID(SM.getExpansionLoc(Where)); };
  const bool IsInView = On.location().isValid();
  if (On.source() != Target::Source::Request ||
      (IsInView && FileOf(On.location()) == FileOf(Needed.Site->expr().getBeginLoc())))
    return false;
  // With the request out of view, so is the code that examines the context.
  const bool MayAdapt = Adapts || (!IsInView && File.guards().paths().hasTests());
  return llvm::all_of(Needed.Places, [&](const Arrival &At) {
    const FunctionDecl *Root = rootOf(*At.In).Runs->Decl;
    const bool StartsAtMain = Root && Root->isMain();
    return (MayAdapt && !StartsAtMain) ||
           ((MayAdapt || !IsInView) && dependsOnLastingState(File, At.When));
  });
}

} // namespace opengl_tidy
