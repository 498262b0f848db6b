// Edits that go to whatever was bound before.

#include "Analysis/Names/SkippedBinds.h"
#include "Analysis/Callers.h"
#include "Analysis/Names/NameUses.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/Timeline.h"
#include <map>

namespace opengl_tidy {

using gl::Action;
using gl::ObjectKind;

/// What a call that sets up a new object replaces in the bound one. None for any other call.
static std::optional<Fact> partSetUpBy(const GlCall &Edit) {
  const State Now = Edit.state();
  if (Edit.does(Action::AttribPointer) || Edit.does(Action::AttribFormat))
    return Now.get(Cell::AttribFormat, {Edit.object(), Edit.argument("index")});
  if (Edit.does(Action::Attach) && Edit.site().argument("attachment"))
    return Now.get(Cell::Attachment, {Edit.object(), Edit.argument("attachment")});
  if (allocates(Edit) && !Edit.argument("target").isOneOf({gl::ProxyTexture2D, gl::ProxyTexture3D}))
    return Now.get(Cell::Contents, {Edit.object()});
  return std::nullopt;
}

static bool missesNewObject(const GlCall &Edit, const GlCall &Maker) {
  const ObjectKind Kind = Maker.site().effect().Subject;
  const bool IsContainer = Kind == ObjectKind::VertexArray || Kind == ObjectKind::Framebuffer;
  const std::optional<Fact> Replaced = partSetUpBy(Edit);
  if (!Replaced || (!IsContainer && Maker.visit().Names.size() == 1) ||
      (Kind != ObjectKind::VertexArray && Edit.object().is(0)))
    return false;
  // An object that this function has bound, and that still lacks the part, is what was meant.
  return Replaced->isSet() || Edit.object().is(0) ||
         llvm::none_of(bindingOf(Edit).alternatives(), [](const Fact &F) { return F.isSet(); });
}

static bool missesTarget(const GlCall &Edit, const GlCall &Bind) {
  const Value Target = Edit.argument("target");
  const Value Bound = Bind.argument("target");
  if ((!Edit.does(Action::SetParameter) && !Edit.does(Action::GenerateMipmaps)) ||
      &Edit.frame() != &Bind.frame() || !Target.constant() || !Bound.constant() ||
      Bound.is(gl::bindingTarget(*Target.constant())) || Bind.object().integer() ||
      Bind.object().source() ||
      !Bind.state()
           .get(Cell::ActiveUnit)
           .value()
           .isSameAs(Edit.state().get(Cell::ActiveUnit).value()))
    return false;
  const auto BindsTarget = [&](const CallSite *Site) {
    return Site->is(gl::Cmd::BindTexture) &&
           Bind.evaluate(Site->argument(0U)).mayBe(*Target.constant());
  };
  return !bindingOf(Edit).isSet() && llvm::none_of(Edit.site().function().GlCalls, BindsTarget);
}

/// Whether glGen* puts its name in a local variable that nothing in the function binds, and that
/// other code does not get before this event.
static bool staysUnbound(const Event &Made, const Event &At) {
  if (!Made.does(Action::Generate) || &Made.frame() != &At.frame() || !At.expr())
    return false;
  const clang::Expr &Output = Made.site()->argument(1U);
  const auto *Address = llvm::dyn_cast<clang::UnaryOperator>(Output.IgnoreParenCasts());
  const auto *Holder =
      Address ? llvm::dyn_cast_or_null<clang::VarDecl>(referencedDecl(*Address->getSubExpr()))
              : nullptr;
  if (!Holder || !Holder->hasLocalStorage() || !Holder->getType()->isIntegerType())
    return false;
  const Function &In = Made.site()->function();
  const auto IsMention = [&](const clang::Stmt &S) {
    const auto *Use = llvm::dyn_cast<clang::DeclRefExpr>(&S);
    return Use && Use->getDecl() == Holder && Use != Address->getSubExpr()->IgnoreParens();
  };
  const auto Binds = [&](const CallSite *Site) {
    return Site->does(Action::Bind) && anyStmt(&Site->expr(), IsMention);
  };
  const clang::SourceManager &SM = Holder->getASTContext().getSourceManager();
  return In.Decl && llvm::none_of(In.GlCalls, Binds) &&
         !anyStmt(In.Decl->getBody(), [&](const clang::Stmt &S) {
           return IsMention(S) &&
                  SM.isBeforeInTranslationUnit(S.getBeginLoc(), At.expr()->getEndLoc());
         });
}

std::vector<SkippedBind> findSkippedBinds(Model &File) {
  std::vector<SkippedBind> Found;
  for (const Timeline &Run : File.timelines()) {
    // For each kind, the glGen* or the bind that came last.
    std::map<ObjectKind, const Event *> Last;
    for (const Event &At : Run.Events) {
      if (At.isOpaque() || At.does(Action::Draw))
        for (auto Each = Last.begin(); Each != Last.end();)
          Each =
              At.isOpaque() && staysUnbound(*Each->second, At) ? std::next(Each) : Last.erase(Each);
      const ObjectKind Kind = At.site() ? At.site()->effect().Subject : ObjectKind::None;
      if (Kind == ObjectKind::None || At.does(Action::Query))
        continue;
      if (At.does(Action::Generate) || At.is(gl::Cmd::BindTexture)) {
        Last[Kind] = &At;
        continue;
      }
      const auto Before = Last.find(Kind);
      if (Before == Last.end())
        continue;
      const Event &Meant = *Before->second;
      if (!editsBoundObject(*At.site())) {
        Last.erase(Before);
      } else if (Meant.does(Action::Generate) ? isWithin(At.frame(), Meant.frame()) &&
                                                    File.paths().implies(At.when(), Meant.when()) &&
                                                    missesNewObject(At.call(), Meant.call())
                                              : File.paths().overlap(At.when(), Meant.when()) &&
                                                    missesTarget(At.call(), Meant.call())) {
        Found.push_back({At.call(), Meant.call()});
        Last.erase(Before);
      }
    }
  }
  return Found;
}

} // namespace opengl_tidy
