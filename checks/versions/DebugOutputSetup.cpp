/// A debug callback that is declared wrongly, or that is never called.
///
/// ## What it finds
///
/// - A cast in `glDebugMessageCallback` that hides a callback with the wrong parameters, or one
///   declared without `APIENTRY`. That macro is empty on Linux, so the check reads the
///   declaration's text; any macro in its place will do.
/// - A callback installed in a file that makes its context without the debug flag and never enables
///   `GL_DEBUG_OUTPUT`.
///
/// ## Why it matters
///
/// With the wrong parameters the callback reads garbage. Without `APIENTRY` the first message
/// corrupts the stack on 32-bit Windows. Output starts disabled on a context that is not a debug
/// one, and the silence passes for a program with no errors.
///
/// ## Example
///
/// ```c
/// #include <stdio.h>
/// static void log_message(GLenum source, GLenum type, GLenum severity, const GLchar *text) {
///   puts(text);
/// }
///
/// void start_logging(void) {
///   glEnable(GL_DEBUG_OUTPUT);
///   glDebugMessageCallback((GLDEBUGPROC)log_message, NULL);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// #include <stdio.h>
/// static void GLAPIENTRY log_message(GLenum source, GLenum type, GLuint id, GLenum severity,
///                                    GLsizei length, const GLchar *text, const void *user) {
///   puts(text);
/// }
///
/// void start_logging(void) {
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
/// A call into another file is taken to enable the output only if its name suggests set-up.

#include "Analysis/Source.h"
#include "Analysis/Versions/ContextRequests.h"
#include "Analysis/Versions/Probes.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral SetUpWords[] = {
    "debug",  "debugging", "diagnostics", "enable", "init",     "initialize", "setup",
    "config", "configure", "state",       "hints",  "defaults", "options",    "settings"};

class DebugOutputSetup : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(isCommand({gl::Cmd::DebugMessageCallback, gl::Cmd::DebugMessageCallbackAMD}));
  }

  void check(const GlCall &Call) override {
    if (!Call.argument(0U).is(0) && !checkCast(Call.site()))
      checkEnabled(Call.site());
  }

  bool checkCast(const CallSite &Site) {
    const Expr *Given = &Site.argument(0U);
    if (const auto *Variable = dyn_cast_or_null<VarDecl>(referencedDecl(*Given));
        Variable && Variable->isLocalVarDecl() && Variable->getInit())
      Given = Variable->getInit();
    const auto *Cast = dyn_cast<ExplicitCastExpr>(Given->IgnoreParenImpCasts());
    const auto *Callback = Cast ? dyn_cast_or_null<FunctionDecl>(referencedDecl(*Cast)) : nullptr;
    const auto *Wanted = Callback && Cast->getType()->isFunctionPointerType()
                             ? Cast->getType()->getPointeeType()->getAs<FunctionProtoType>()
                             : nullptr;
    if (!Wanted)
      return false;
    const std::string Flaw = flawOf(*Callback, *Wanted);
    if (Flaw.empty() && namesConvention(*Callback))
      return false;
    Finding &Found =
        Flaw.empty()
            ? report(Cast->getBeginLoc(),
                     "the cast hides that %0 lacks APIENTRY, so on 32-bit "
                     "Windows it corrupts the stack; add APIENTRY and drop the cast")
            : report(Cast->getBeginLoc(), "the cast hides that %0 %1, so it is handed garbage; "
                                          "declare it as GLDEBUGPROC is and drop the cast");
    Found.note(Callback->getLocation(), "the callback is declared here")
        << nameOf(Callback) << Flaw;
    return true;
  }

  std::string flawOf(const FunctionDecl &Callback, const FunctionProtoType &Wanted) const {
    if (!Callback.hasPrototype())
      return "";
    if (Callback.getNumParams() != Wanted.getNumParams())
      return "takes " + std::to_string(Callback.getNumParams()) + " parameters and not " +
             std::to_string(Wanted.getNumParams());
    const ASTContext &Context = model().context();
    for (const auto [Index, Parameter] : llvm::enumerate(Callback.parameters())) {
      const QualType Has = Parameter->getType();
      const QualType Needs = Wanted.getParamType(Index);
      if (Has->isDependentType() || Has->isIncompleteType() || Has->isReferenceType())
        continue;
      if (Has->isPointerType() != Needs->isPointerType() || Has->isRealFloatingType() ||
          Context.getTypeSize(Has) != Context.getTypeSize(Needs))
        return "has the wrong type for parameter " + std::to_string(Index + 1);
    }
    return "";
  }

  /// Whether a macro or attribute stands between the return type and the name.
  bool namesConvention(const FunctionDecl &Callback) const {
    const SourceManager &SM = model().sources();
    return llvm::any_of(Callback.redecls(), [&](const FunctionDecl *Each) {
      if (Each->getLocation().isMacroID() || Each->getOuterLocStart().isMacroID())
        return true;
      const StringRef Text = Lexer::getSourceText(
          CharSourceRange::getCharRange(Each->getBeginLoc(), Each->getLocation()), SM,
          model().context().getLangOpts());
      SmallVector<StringRef, 4> Words;
      llvm::SplitString(Text, Words, " \t\r\n()*");
      return llvm::any_of(Words, [&](StringRef Word) {
        return Word.contains("stdcall") || model().isMacro(Word, Each->getLocation());
      });
    });
  }

  void checkEnabled(const CallSite &Site) {
    // The older extensions have no switch.
    if (!Site.is(gl::Cmd::DebugMessageCallback) || Site.command().Name.ends_with("ARB"))
      return;
    const std::vector<ContextRequest> Requests = contextRequests(model().flow());
    const auto IsPlain = [](const ContextRequest &Each) {
      return Each.IsMade && Each.IsDebug == false;
    };
    if (Requests.empty() || !llvm::all_of(Requests, IsPlain) || mayEnableOutput())
      return;
    report(Site,
           "debug output is never enabled and the context is not a debug one, so the callback "
           "is never called; call glEnable(GL_DEBUG_OUTPUT)")
        .note(Requests.front().Where, "the context is requested here");
  }

  bool mayEnableOutput() const {
    for (const CallSite &Site : model().calls())
      if (Site.is(gl::Cmd::Enable) || Site.is(gl::Cmd::GetIntegerv))
        for (const GlCall &Call : model().instances(Site))
          if (const Value Name = Call.argument(0U);
              Name.isOneOf({gl::DebugOutput, gl::ContextFlags}) ||
              (!Name.constant() && Site.is(gl::Cmd::Enable)))
            return true;
    return llvm::any_of(model().flow().record().Events, [](const Visit *Each) {
      return Each->Is == Visit::Unknown &&
             llvm::any_of(wordsOf(nameOf(Each->Callee)),
                          [](StringRef Word) { return llvm::is_contained(SetUpWords, Word); });
    });
  }
};

} // namespace

OPENGL_DEFINE_CHECK(DebugOutputSetup)

} // namespace opengl_tidy
