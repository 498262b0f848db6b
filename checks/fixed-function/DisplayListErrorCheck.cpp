/// `glGetError` expected to report on commands that are only being compiled into a display list.
///
/// ## What it finds
///
/// A `glGetError` inside `glNewList(..., GL_COMPILE)`, or straight after its `glEndList`, when
/// every command since the last one went into the list.
///
/// These are not reported: `GL_COMPILE_AND_EXECUTE`; a check after a command that runs at once,
/// such as `glPixelStorei`; a test for `GL_OUT_OF_MEMORY` after `glEndList`; and a check in code
/// that also runs outside a list.
///
/// ## Why it matters
///
/// A compiled command raises its error when the list is called. The check passes whatever the list
/// holds, and the error turns up later, far from its cause.
///
/// ## Example
///
/// ```c
/// int build_outline(GLuint list, float width) {
///   glNewList(list, GL_COMPILE);
///   glLineWidth(width);
///   GLenum error = glGetError();
///   glEndList();
///   return error == GL_NO_ERROR;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// int build_outline(GLuint list, float width) {
///   glNewList(list, GL_COMPILE);
///   glLineWidth(width);
///   glEndList();
///   glCallList(list);
///   return glGetError() == GL_NO_ERROR;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The list must be opened in view, and code out of view ends the search.

#include "Analysis/Callers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral ImmediatePrefixes[] = {
    "glGen",      "glDelete",     "glCreate",      "glGet",        "glIs",
    "glAre",      "glPixelStore", "glRead",        "glFlush",      "glFinish",
    "glLink",     "glCompile",    "glAttach",      "glDetach",     "glShader",
    "glValidate", "glRenderMode", "glInterleaved", "glBindAttrib", "glBindFrag"};
constexpr llvm::StringLiteral ImmediateWords[] = {"Client",      "Pointer",      "Buffer",
                                                  "Framebuffer", "Renderbuffer", "VertexArray",
                                                  "AttribArray", "Storage",      "Sync"};

/// Whether a command runs at once even while a list is being compiled.
bool isNeverCompiled(const GlCall &Call) {
  const llvm::StringRef Name = Call.command().Name;
  const Value Target = Call.argument("target");
  return llvm::any_of(ImmediatePrefixes,
                      [&](llvm::StringRef Each) { return Name.starts_with(Each); }) ||
         llvm::any_of(ImmediateWords, [&](llvm::StringRef Each) { return Name.contains(Each); }) ||
         (Target.spelling() && Target.spelling()->Name.contains("PROXY"));
}

/// The call that leads to a glGetError from the innermost function that also leads to the command.
const clang::Expr *checkingCall(const Event &Check, const Event &Command) {
  const clang::Expr *Call = Check.expr();
  for (const Frame *Each = &Check.frame(); Each->Caller && Each->Call; Each = Each->Caller) {
    if (isWithin(Command.frame(), *Each))
      return Call;
    Call = Each->Call;
  }
  return Call;
}

class DisplayListErrorCheck : public GlCheck {
  void checkFile() override {
    if (!hasCall(model(), {gl::Cmd::NewList}) || !hasCall(model(), {gl::Cmd::GetError}))
      return;
    for (const Timeline &Run : model().timelines())
      checkRun(Run);
    llvm::SmallPtrSet<const CallSite *, 4> Lists;
    for (const auto &[Call, List] : Futile)
      if (!Useful.contains(Call) && Lists.insert(List).second)
        report(Call->getExprLoc(),
               "the commands before this check are only compiled into a list, so "
               "it cannot see their errors; check after glCallList")
            .about(*Call)
            .note(*List, "the list is opened with GL_COMPILE here");
  }

  void checkRun(const Timeline &Run) {
    const Event *List = nullptr;
    const Event *Last = nullptr;
    bool IsOpen = false;
    bool HasCompiled = false;
    bool HasExecuted = false;
    for (const Event &Each : Run.Events) {
      if (Each.is(gl::Cmd::GetError)) {
        if (Last)
          judge(Each, *Last, HasCompiled && !HasExecuted ? List : nullptr, IsOpen, HasExecuted);
        HasCompiled = HasExecuted = false;
      } else if (Each.is(gl::Cmd::NewList)) {
        IsOpen = Each.argument(1).is(gl::Compile);
        List = &Each;
      } else if (Each.is(gl::Cmd::EndList)) {
        IsOpen = false;
      } else if (Each.isOpaque() && !isDraw(Each)) {
        HasExecuted = true;
      } else if ((Each.site() && !Each.is(gl::Cmd::GenLists)) || isDraw(Each)) {
        const bool IsCompiled = IsOpen && model().paths().implies(Each.when(), List->when()) &&
                                (!Each.site() || !isNeverCompiled(Each.call()));
        // What ran before the list was opened is not what a check inside it is about.
        if (IsCompiled && !HasCompiled && Last && Last < List)
          ExecutedBefore = std::exchange(HasExecuted, false);
        else if (IsCompiled && !HasCompiled)
          ExecutedBefore = false;
        (IsCompiled ? HasCompiled : HasExecuted) = true;
        Last = &Each;
      }
    }
  }

  void judge(const Event &Check, const Event &Last, const Event *List, bool IsOpen,
             bool HasExecuted) {
    const clang::Expr *Call = checkingCall(Check, Last);
    if (HasExecuted)
      Useful.insert(Call);
    else if (List && !isDiscarded(Check) && (IsOpen || (!ExecutedBefore && !testsForMemory(Check))))
      Futile.insert({Call, List->site()});
  }

  bool isDiscarded(const Event &Check) {
    const clang::FunctionDecl *In = Check.frame().Runs->Decl;
    return !In || isResultDiscarded(model(), *Check.expr(), *In);
  }

  bool testsForMemory(const Event &Check) {
    bool Found = false;
    for (const Frame *Each = &Check.frame(); Each && Each->Runs->Decl && !Found;
         Each = Each->Caller)
      forEachStmt(Each->Runs->Decl->getBody(), [&](const clang::Stmt &S) {
        const auto *Number = llvm::dyn_cast<clang::IntegerLiteral>(&S);
        const auto *Name = llvm::dyn_cast<clang::DeclRefExpr>(&S);
        Found |= (Number && Number->getValue() == gl::OutOfMemory) ||
                 (Name && nameOf(Name->getDecl()) == "GL_OUT_OF_MEMORY");
      });
    return Found;
  }

  /// Whether unchecked commands ran before the present list was opened.
  bool ExecutedBefore = false;
  llvm::MapVector<const clang::Expr *, const CallSite *> Futile;
  llvm::DenseSet<const clang::Expr *> Useful;
};

} // namespace

OPENGL_DEFINE_CHECK(DisplayListErrorCheck)

} // namespace opengl_tidy
