/// A loader or a context hint used at the wrong moment, or a loader's result misread.
///
/// ## What it finds
///
/// - `glewInit`, `gladLoadGL`, `gl3wInit` or `initializeOpenGLFunctions` called while no context is
///   current.
/// - A test that takes the loader's success for failure. GLEW and gl3w return 0 when they have
///   worked; glad returns 0 when it has not.
/// - A GLFW or SDL hint given before the library is started, which resets it.
/// - A hint about the context or its buffers given after the window exists, where no other window
///   follows.
///
/// ## Why it matters
///
/// A loader asks the current context what it provides. Without one it loads nothing, and the first
/// call through it crashes. A lost hint gives a context of another version or profile, or a window
/// without the buffers that were asked for.
///
/// ## Example
///
/// ```c
/// int load_gl(void) {
///   if (!glewInit())
///     return -1;
///   return 0;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// int load_gl(void) {
///   if (glewInit() != GLEW_OK)
///     return -1;
///   return 0;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The steps must be in one function and what it calls in the same file. A branch is known to
/// handle a failure if it throws, exits, returns a failing value or speaks of an error.

#include "Analysis/Contexts/Absences.h"
#include "Analysis/Contexts/Hints.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral FailureWords[] = {"fail",      "error",    "unable", "cannot",
                                                "could not", "couldn't", "can't",  "fatal"};

bool speaksOfFailure(StringRef Text) {
  return llvm::any_of(FailureWords,
                      [&](StringRef Word) { return Text.contains_insensitive(Word); });
}

/// Only a branch that does nothing else counts, not one that goes on to run the program.
bool handlesFailure(const Stmt *Branch, const FunctionDecl &In) {
  bool Fails = false;
  bool GoesOn = false;
  forEachStmt(Branch, [&](const Stmt &S) {
    GoesOn |= isa<IfStmt, WhileStmt, ForStmt>(S) && !S.getBeginLoc().isMacroID();
    if (const auto *Text = dyn_cast<StringLiteral>(&S))
      Fails |= Text->getCharByteWidth() == 1 && speaksOfFailure(Text->getString());
    const auto *Call = dyn_cast<CallExpr>(&S);
    Fails |= isa<CXXThrowExpr>(S) ||
             (Call && Call->getDirectCallee() && Call->getDirectCallee()->isNoReturn());
    const auto *Return = dyn_cast<ReturnStmt>(&S);
    if (!Return || !Return->getRetValue())
      return;
    const std::optional<int64_t> Given = foldInteger(*Return->getRetValue(), In.getASTContext());
    if (In.getReturnType()->isPointerType())
      Fails |= Return->getRetValue()->isNullPointerConstant(In.getASTContext(),
                                                            Expr::NPC_ValueDependentIsNotNull) ||
               isa<CXXNullPtrLiteralExpr>(Return->getRetValue()->IgnoreParenCasts());
    else if (Given)
      Fails |= In.getReturnType()->isBooleanType() ? *Given == 0
                                                   : *Given < 0 || (In.isMain() && *Given != 0);
  });
  return Fails && !GoesOn;
}

class LoaderInit : public GlCheck {
  void checkFile() override {
    for (const Function *F : model().graph().functions())
      if (F->Decl && (F->OwnContextSteps & LoadsFunctions))
        forEachStmt(F->Decl->getBody(), [&](const Stmt &S) { checkResult(S, *F->Decl); });

    for (const Absence &Stretch : contextAbsences(model())) {
      if (!Stretch.Loader || !Stretch.Loader->expr())
        continue;
      Finding &Found = report(Stretch.Loader->expr()->getExprLoc(),
                              "%0 runs while no context is current, so it loads nothing and the "
                              "first call through it crashes; make the context current first")
                       << nameOf(Stretch.Loader->callee());
      if (Stretch.Remedy)
        Found.note(Stretch.Remedy->getExprLoc(), "the context is made current here");
    }

    for (const LostHint &Lost : lostHints(model()))
      report(Lost.Hint->expr()->getExprLoc(),
             Lost.IsLate ? "this hint comes after %0, so the program runs without what it asks "
                           "for; give the hints before that call"
                         : "this hint comes before %0, which resets it, so the program runs "
                           "without what it asks for; give the hints after that call")
              .note(Lost.Other->expr()->getExprLoc(), "it is called here")
          << nameOf(Lost.Other->callee());
  }

  void checkResult(const Stmt &S, const FunctionDecl &In) {
    const auto *Call = dyn_cast<CallExpr>(&S);
    const FunctionDecl *Loader = Call ? Call->getDirectCallee() : nullptr;
    const ContextCall *Known = Loader ? model().graph().contextCallOf(*Loader) : nullptr;
    if (!Known || Known->Returns == ContextCall::Untold)
      return;
    // glad 2 returns the version, of which any that is recent will do.
    constexpr int64_t RecentGladVersion = 40006;
    const bool IsZero = Known->Returns == ContextCall::Zero;
    const int64_t Success = IsZero                                     ? 0
                            : model().isMacro("GLAD_MAKE_VERSION", {}) ? RecentGladVersion
                                                                       : 1;
    const Stmt *Test = testThatRejects(*Call, Success, In);
    if (!Test && IsZero && isComparedWithTrue(*Call, In))
      Test = Call;
    if (Test)
      report(Test->getBeginLoc(), "%0 returns %1 when it has worked, which is taken for a failure "
                                  "here, so the program gives up exactly when it could run; %2")
          << nameOf(Loader)
          << (IsZero         ? "0"
              : Success == 1 ? "1"
                             : "the version")
          << (nameOf(Loader) == "glewInit" ? "compare it with GLEW_OK"
              : IsZero                     ? "compare it with 0"
                                           : "take only 0 for a failure");
  }

  bool isComparedWithTrue(const Stmt &Call, const FunctionDecl &In) {
    const Stmt *Child = &Call;
    const auto *Test = dyn_cast_or_null<BinaryOperator>(model().syntax(In).writtenParent(Child));
    if (!Test || !Test->isEqualityOp())
      return false;
    const Expr &Other = *(Test->getLHS() == Child ? Test->getRHS() : Test->getLHS());
    const gl::Constant *Named = constantNamedBy(Other, model().context());
    return foldInteger(Other, model().context()) == 1 &&
           ((Named && Named->Name == "GL_TRUE") ||
            isa<CXXBoolLiteralExpr>(Other.IgnoreParenImpCasts()));
  }

  /// Follows a value outward through its expression, and through one variable, to a branch.
  const Stmt *testThatRejects(const Stmt &From, int64_t Number, const FunctionDecl &In,
                              bool MayFollowVariable = true) {
    const Syntax &Shape = model().syntax(In);
    for (const Stmt *Child = &From, *Parent; (Parent = Shape.writtenParent(Child));
         Child = Parent) {
      const auto *Binary = dyn_cast<BinaryOperator>(Parent);
      const auto *Unary = dyn_cast<UnaryOperator>(Parent);
      if (Unary && Unary->getOpcode() == UO_LNot) {
        Number = Number == 0;
      } else if (Binary && Binary->isEqualityOp()) {
        const auto Other = foldInteger(
            *(Binary->getLHS() == Child ? Binary->getRHS() : Binary->getLHS()), model().context());
        if (!Other || *Other > 1)
          return nullptr;
        Number = (Number == *Other) == (Binary->getOpcode() == BO_EQ);
      } else if (Binary && Binary->isLogicalOp()) {
        if ((Number != 0) != (Binary->getOpcode() == BO_LOr))
          return nullptr;
      } else if (const ValueDecl *Variable = variableSetBy(*Parent, *Child)) {
        if (const Stmt *Found =
                MayFollowVariable ? testOfVariable(*Variable, *Child, Number, In) : nullptr)
          return Found;
      } else {
        return rejects(*Parent, *Child, Number, In) ? Child : nullptr;
      }
    }
    return nullptr;
  }

  static const ValueDecl *variableSetBy(const Stmt &Parent, const Stmt &Child) {
    if (const auto *Declaration = dyn_cast<DeclStmt>(&Parent))
      return Declaration->isSingleDecl() ? dyn_cast<VarDecl>(Declaration->getSingleDecl())
                                         : nullptr;
    const auto *Binary = dyn_cast<BinaryOperator>(&Parent);
    return Binary && Binary->getOpcode() == BO_Assign && Binary->getRHS() == &Child
               ? referencedDecl(*Binary->getLHS())
               : nullptr;
  }

  const Stmt *testOfVariable(const ValueDecl &Variable, const Stmt &Stored, int64_t Number,
                             const FunctionDecl &In) {
    const SourceManager &SM = model().sources();
    SmallVector<const Expr *, 4> Mentions;
    forEachStmt(In.getBody(), [&](const Stmt &S) {
      if (isa<DeclRefExpr, MemberExpr>(S) && referencedDecl(cast<Expr>(S)) == &Variable)
        Mentions.push_back(cast<Expr>(&S));
    });
    for (const Expr *Mention : Mentions)
      if (SM.isBeforeInTranslationUnit(Stored.getEndLoc(), Mention->getExprLoc()))
        return testThatRejects(*Mention, Variable.getType()->isBooleanType() ? Number != 0 : Number,
                               In, /*MayFollowVariable=*/false);
    return nullptr;
  }

  static bool rejects(const Stmt &Branch, const Stmt &Test, int64_t Number,
                      const FunctionDecl &In) {
    const Stmt *Arms[2] = {};
    if (const auto *If = dyn_cast<IfStmt>(&Branch); If && If->getCond() == &Test)
      std::tie(Arms[0], Arms[1]) = std::pair(If->getElse(), If->getThen());
    else if (const auto *Choice = dyn_cast<ConditionalOperator>(&Branch);
             Choice && Choice->getCond() == &Test)
      std::tie(Arms[0], Arms[1]) = std::pair(Choice->getFalseExpr(), Choice->getTrueExpr());
    else
      return isa<ReturnStmt>(Branch) && In.getReturnType()->isBooleanType() && Number == 0 &&
             !speaksOfFailure(nameOf(&In));
    return handlesFailure(Arms[Number != 0], In) && !handlesFailure(Arms[Number == 0], In);
  }
};

} // namespace

OPENGL_DEFINE_CHECK(LoaderInit)

} // namespace opengl_tidy
