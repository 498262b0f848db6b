/// `glGetError` polled only to log, where debug output would do it better.
///
/// ## What it finds
///
/// A `glGetError` whose result only leads to a message, on a target with debug output (OpenGL 4.3,
/// ES 3.2, or a test for `GL_KHR_debug`), in a file that installs no callback. It is reported once
/// for each file. A result that decides what the program does next is left alone, since a callback
/// cannot do that.
///
/// ## Why it matters
///
/// `glGetError` makes the program wait for a threaded driver, and gives only a code. The callback
/// costs nothing until there is an error, names the call and the reason, and also passes on
/// warnings about speed.
///
/// ## Example
///
/// ```c
/// // Target: gl-4.3-core
/// #include <stdio.h>
/// void log_errors(void) {
///   for (GLenum error; (error = glGetError()) != GL_NO_ERROR;)
///     fprintf(stderr, "OpenGL error %#x\n", error);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// // Target: gl-4.3-core
/// #include <stdio.h>
/// static void GLAPIENTRY log_message(GLenum source, GLenum type, GLuint id, GLenum severity,
///                                    GLsizei length, const GLchar *text, const void *user) {
///   fprintf(stderr, "OpenGL: %s\n", text);
/// }
///
/// void log_errors(void) {
///   glEnable(GL_DEBUG_OUTPUT);
///   glDebugMessageCallback(log_message, NULL);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A callback that another file installs is not seen.

#include "Analysis/Flow.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral LoggingNames[] = {"log",   "print",   "puts",  "warn",
                                                "error", "debug",   "trace", "report",
                                                "flush", "message", "str",   "name"};

/// Follows the result of one glGetError to all that depends on it.
class ErrorUse {
public:
  ErrorUse(Model &File, const Function &In) : File(File), In(In), Tree(File.syntax(*In.Decl)) {}

  bool onlyLogs(const Expr &Result) {
    follow(Result);
    return Logs && !Steers;
  }

private:
  void followVariable(const ValueDecl *Holder) {
    const auto *Variable = dyn_cast_or_null<VarDecl>(Holder);
    if (!Variable || !Variable->hasLocalStorage() || Variable->getType()->isReferenceType())
      Steers = true;
    else if (Variables.insert(Variable).second)
      for (const DeclRefExpr *Each : Tree.mentions(*Variable))
        follow(*Each);
  }

  void follow(const Stmt &Start) {
    const Stmt *Child = &Start;
    for (const Stmt *Parent; !Steers && (Parent = Tree.parent(*Child)); Child = Parent) {
      const auto *Binary = dyn_cast<BinaryOperator>(Parent);
      if (Binary && Binary->isAssignmentOp()) {
        followVariable(referencedDecl(*Binary->getLHS()));
      } else if (isa<CallExpr, ConditionalOperator>(Parent) || (Binary && Binary->isLogicalOp())) {
        inspect(*Parent);
      } else if (const auto *Declaration = dyn_cast<DeclStmt>(Parent)) {
        for (const Decl *Each : Declaration->decls())
          followVariable(dyn_cast<VarDecl>(Each));
        return;
      } else if (isa<ReturnStmt>(Parent)) {
        Steers |= !isResultDropped();
        return;
      } else if (!isa<Expr>(Parent)) {
        if (Child == conditionOf(*Parent))
          inspect(*Parent);
        return;
      }
    }
  }

  static const Stmt *conditionOf(const Stmt &S) {
    if (const auto *If = dyn_cast<IfStmt>(&S))
      return If->getCond();
    if (const auto *While = dyn_cast<WhileStmt>(&S))
      return While->getCond();
    if (const auto *Do = dyn_cast<DoStmt>(&S))
      return Do->getCond();
    if (const auto *For = dyn_cast<ForStmt>(&S))
      return For->getCond();
    return isa<SwitchStmt>(S) ? cast<SwitchStmt>(S).getCond() : nullptr;
  }

  static bool isPoll(const CallSite *Site) {
    return Site->is(gl::Cmd::GetError) || Site->is(gl::Cmd::GetString);
  }

  /// Looks at code that runs or not as the error decides.
  void inspect(const Stmt &Controlled) {
    if (!Inspected.insert(&Controlled).second)
      return;
    forEachStmt(&Controlled, [&](const Stmt &S) {
      if (const auto *Call = dyn_cast<CallExpr>(&S)) {
        inspectCall(*Call);
      } else if (const auto *Store = dyn_cast<BinaryOperator>(&S);
                 Store && Store->isAssignmentOp()) {
        followVariable(referencedDecl(*Store->getLHS()));
      } else if (isa<ReturnStmt, BreakStmt, ContinueStmt>(S) && !isa<SwitchStmt>(Controlled)) {
        // Leaving early is harmless in a function that does nothing else.
        const auto *Return = dyn_cast<ReturnStmt>(&S);
        Steers |= !llvm::all_of(In.GlCalls, isPoll) ||
                  (Return && Return->getRetValue() && !isResultDropped());
      } else {
        Steers |= isa<CXXThrowExpr, GotoStmt, ReturnStmt>(S);
      }
    });
  }

  void inspectCall(const CallExpr &Call) {
    if (const CallSite *Site = File.graph().siteOf(Call)) {
      Steers |= !isPoll(Site);
      return;
    }
    const FunctionDecl *Callee = Call.getDirectCallee();
    const Function *Body = File.graph().find(Callee);
    const StringRef Name = nameOf(referencedDecl(*Call.getCallee()));
    const bool Prints =
        (Callee && Callee->getOverloadedOperator() == OO_LessLess) ||
        llvm::any_of(LoggingNames,
                     [&](StringRef Each) { return Name.contains_insensitive(Each); }) ||
        llvm::any_of(Call.arguments(),
                     [](const Expr *E) { return isa<StringLiteral>(E->IgnoreParenCasts()); });
    Logs |= Prints;
    Steers |= (Callee && Callee->isNoReturn()) || (Body && Body->ReachesGl) || Name == "raise" ||
              Name.contains("trap") || (!Prints && !(Callee && isStandardLibrary(*Callee)));
  }

  bool isResultDropped() const {
    bool IsUsed = In.Callers.empty();
    for (const Function *Caller : In.Callers)
      forEachStmt(Caller->Decl ? Caller->Decl->getBody() : nullptr, [&](const Stmt &S) {
        const auto *Call = dyn_cast<CallExpr>(&S);
        if (Call && File.graph().find(Call->getDirectCallee()) == &In)
          IsUsed |= !isResultDiscarded(File, *Call, *Caller->Decl);
      });
    return !IsUsed;
  }

  Model &File;
  const Function &In;
  const Syntax &Tree;
  llvm::SmallPtrSet<const VarDecl *, 4> Variables;
  llvm::SmallPtrSet<const Stmt *, 8> Inspected;
  bool Logs = false;
  bool Steers = false;
};

class UseDebugOutput : public GlCheck {
  void checkFile() override {
    const auto Installs = [](const CallSite &Site) {
      return Site.command().Name.starts_with("glDebugMessageCallback") ||
             Site.is(gl::Cmd::GetDebugMessageLog);
    };
    if (hasCall(model(), Installs))
      return;
    for (const CallSite &Site : model().calls()) {
      if (!Site.is(gl::Cmd::GetError) || !Site.function().Decl ||
          !model().targetAt(Site).provides(gl::Cmd::DebugMessageCallback) ||
          !ErrorUse(model(), Site.function()).onlyLogs(Site.expr()))
        continue;
      if (!usesQtLogger())
        report(Site,
               "glGetError is polled only to log, which stalls a threaded driver and names "
               "neither the call nor the reason; install a callback with glDebugMessageCallback");
      return;
    }
  }

  bool usesQtLogger() const {
    return llvm::any_of(model().flow().record().Events,
                        [](const Visit *Each) { return nameOf(Each->Callee) == "startLogging"; });
  }
};

} // namespace

OPENGL_DEFINE_CHECK(UseDebugOutput)

} // namespace opengl_tidy
