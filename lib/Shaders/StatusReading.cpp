// What a program does with a status that it has asked for.

#include "Shaders/StatusReading.h"
#include "Analysis/Queries.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {

/// The macros that a release build leaves out.
constexpr llvm::StringLiteral DebugOnlyMacros[] = {
    "assert", "Q_ASSERT", "Q_ASSERT_X", "SDL_assert", "wxASSERT", "wxASSERT_MSG", "_ASSERT"};

bool isInAssert(SourceLocation Place, const ASTContext &Context) {
  const SourceManager &SM = Context.getSourceManager();
  for (SmallVector<SourceLocation, 4> Pending{Place}; !Pending.empty();) {
    Place = Pending.pop_back_val();
    if (!Place.isMacroID())
      continue;
    if (llvm::is_contained(DebugOnlyMacros,
                           Lexer::getImmediateMacroName(Place, SM, Context.getLangOpts())))
      return true;
    Pending.push_back(SM.getImmediateExpansionRange(Place).getBegin());
    if (SM.isMacroArgExpansion(Place))
      Pending.push_back(SM.getImmediateSpellingLoc(Place));
  }
  return false;
}

static bool isGlArgument(Model &File, const Stmt &Argument, const Syntax &Text) {
  const Stmt *Child = &Argument;
  const Stmt *Call = Text.writtenParent(Child);
  return Call && (File.graph().siteOf(*Call) ||
                  (isa<CallExpr>(Call) && !cast<CallExpr>(Call)->getDirectCallee()));
}

/// Whether the mention only goes into a result that the caller drops.
static bool isReturnedInVain(Model &File, const Stmt &Mention, const Frame &In,
                             const Syntax &Text) {
  const Stmt *Outer = &Mention;
  while (isa_and_nonnull<DeclRefExpr, CastExpr, ParenExpr>(Outer) ||
         (isa_and_nonnull<BinaryOperator>(Outer) && cast<BinaryOperator>(Outer)->isEqualityOp()))
    Outer = Text.parent(*Outer);
  return isa_and_nonnull<ReturnStmt>(Outer) && In.Call && In.Caller && In.Caller->Runs->Decl &&
         isResultDiscarded(File, *In.Call, *In.Caller->Runs->Decl);
}

Reading readingOf(Model &File, const Event &Query) {
  const ASTContext &Context = File.context();
  const Expr *Call = Query.expr();
  for (const Frame *In = &Query.frame(); In; Call = In->Call, In = In->Caller)
    if (Call && isInAssert(Call->getEndLoc(), Context))
      return Reading::Asserted;
  const auto *Address = dyn_cast<UnaryOperator>(Query.site()->argument(2).IgnoreParenCasts());
  const auto *Given =
      Address ? dyn_cast<DeclRefExpr>(Address->getSubExpr()->IgnoreParens()) : nullptr;
  const auto *Status = Given ? dyn_cast<VarDecl>(Given->getDecl()) : nullptr;
  const FunctionDecl *Asker = Query.frame().Runs->Decl;
  if (!Status || !Status->hasLocalStorage() || Status->getType()->isReferenceType() ||
      Status->getDeclContext() != Asker)
    return Reading::Used;

  const Syntax &Text = File.syntax(*Asker);
  const ArrayRef<const DeclRefExpr *> Mentions = Text.mentions(*Status);
  Reading Best = Reading::Ignored;
  for (const auto *Each = llvm::find(Mentions, Given); Each != Mentions.end(); ++Each) {
    const Stmt *Child = *Each;
    const auto *Parent = dyn_cast_or_null<Expr>(Text.parent(**Each));
    const auto *Unary = dyn_cast_or_null<UnaryOperator>(Text.writtenParent(Child));
    const bool IsDiscarded = (Parent && Parent->getType()->isVoidType() && isa<CastExpr>(Parent)) ||
                             (isa<CastExpr>(Child) && cast<Expr>(Child)->getType()->isVoidType());
    if (!IsDiscarded && !isReturnedInVain(File, **Each, Query.frame(), Text) &&
        !(Unary && Unary->getOpcode() == UO_AddrOf && isGlArgument(File, *Unary, Text)))
      Best = std::max(Best, isInAssert((*Each)->getLocation(), Context) ? Reading::Asserted
                                                                        : Reading::Used);
  }
  return Best;
}

} // namespace opengl_tidy
