// What a function's name and text say about its part in opening and closing scopes.

#include "Analysis/Frames/ScopeRoles.h"
#include "Analysis/Callers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"

using namespace clang;

namespace opengl_tidy {

constexpr llvm::StringLiteral OpeningWords[] = {"begin", "push",  "start", "enter",
                                                "open",  "setup", "save",  "prepare"};

bool isOpener(const Function &F) {
  return !F.Decl || isa<CXXConstructorDecl>(F.Decl) ||
         llvm::any_of(OpeningWords, [&](StringRef Word) {
           const StringRef Name = nameOf(F.Decl);
           const size_t At = Name.find_insensitive(Word);
           // Not the "enter" of "center", nor the "open" of "OpenGL".
           return At != StringRef::npos && !Name.substr(At).starts_with_insensitive("opengl") &&
                  (At == 0 || Name[At - 1] == '_' || isUppercase(Name[At]));
         });
}

bool soundsLikeClosing(const NamedDecl *Function) {
  return hasWord(nameOf(Function),
                 "end pop finish restore leave exit close stop done post after cleanup clean reset "
                 "flush present swap unbind disable release teardown next switch");
}

int surplusIn(const Function &F, const gl::ScopeKind &Kind) {
  int Surplus = 0;
  for (const CallSite *Site : F.GlCalls)
    Surplus += static_cast<int>(Site->is(Kind.Opens)) - static_cast<int>(Site->is(Kind.Closes));
  return Surplus;
}

bool isBranch(const Stmt &S) { return isa<IfStmt, SwitchStmt, ConditionalOperator>(S); }

bool areUnderOwnTests(Model &File, const CallSite &Open, const CallSite &Close) {
  if (&Open.function() != &Close.function() || !Open.function().Decl)
    return false;
  const Syntax &Text = File.syntax(*Open.function().Decl);
  const auto HasOwnTest = [&](const Stmt &Call, const Stmt &Other) {
    for (const Stmt *Each = &Call; Each && !Text.contains(*Each, Other); Each = Text.parent(*Each))
      if (isBranch(*Each))
        return true;
    return false;
  };
  return HasOwnTest(Open.expr(), Close.expr()) && HasOwnTest(Close.expr(), Open.expr());
}

bool isNeverOpened(Model &File, ArrayRef<Event> Events, const Event &Closer) {
  const gl::ScopeKind &Kind = *gl::scopeKindOf(Closer.site()->id());
  const Function &F = *Closer.frame().Runs;
  const auto MayLeaveOpen = [&](const Function *Each) {
    return llvm::any_of(Each->GlCalls, [&](const CallSite *Site) {
      return Site->is(Kind.Opens) && (Each == &F ? areUnderOwnTests(File, *Site, *Closer.site())
                                                 : isOpener(*Each) || surplusIn(*Each, Kind) > 0);
    });
  };
  if (!F.Decl || isa<CXXDestructorDecl>(F.Decl) || soundsLikeClosing(F.Decl) ||
      surplusIn(F, Kind) >= 0 || Closer.state().get(Cell::OpenList).isSet() ||
      llvm::any_of(File.graph().functions(), MayLeaveOpen))
    return false;
  bool Draws = false;
  for (const Event &Step : Events.take_front(&Closer - Events.begin())) {
    const bool IsOwn = isWithin(Step.frame(), Closer.frame());
    const StringRef Callee = nameOf(Step.callee());
    if (isForeign(Step) && (Callee.empty() || llvm::any_of(OpeningWords, [&](StringRef Word) {
                              return hasWord(Callee, Word);
                            })))
      return false;
    Draws |= IsOwn && (isDraw(Step) || Step.does(gl::Action::CallList) ||
                       (Step.site() && gl::isAllowedInsideBegin(Step.site()->command()) &&
                        Kind.Opens == gl::Cmd::Begin && !Step.is(gl::Cmd::End)));
  }
  return Draws;
}

} // namespace opengl_tidy
