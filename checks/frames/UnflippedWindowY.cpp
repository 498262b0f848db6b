/// A mouse position used as if its y counted from the bottom.
///
/// ## What it finds
///
/// The y of the mouse, as GLFW, SDL, GLUT, Qt, wxWidgets, SFML, GTK or X11 gives it, reaching
/// `glReadPixels`, `glScissor`, `gluUnProject`, `gluPickMatrix` or `glm::unProject` without having
/// been subtracted from anything. It is followed through variables, fields, helpers, rounding and
/// scaling.
///
/// ## Why it matters
///
/// Window systems count rows from the top and OpenGL counts them from the bottom. A click picks
/// what lies at the mirrored place, and only works along the middle row.
///
/// ## Example
///
/// ```c
/// void pick(GLFWwindow *window, int height, unsigned char rgba[4]) {
///   double x, y;
///   glfwGetCursorPos(window, &x, &y);
///   glReadPixels((int)x, (int)y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void pick(GLFWwindow *window, int height, unsigned char rgba[4]) {
///   double x, y;
///   glfwGetCursorPos(window, &x, &y);
///   glReadPixels((int)x, height - 1 - (int)y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The position must come from the library in the same source file. A variable that is flipped
/// anywhere counts as flipped everywhere. A scene that is drawn upside down on purpose is reported,
/// unless the file calls `glClipControl` with `GL_UPPER_LEFT`.

#include "Analysis/Frames/Routine.h"
#include "Analysis/Frames/WindowValues.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "clang/AST/ExprCXX.h"

namespace opengl_tidy {
namespace {

/// Functions whose second argument is a y, or whose first is a vector with one.
constexpr llvm::StringLiteral GluPickers[] = {"gluUnProject", "gluUnProject4", "gluPickMatrix"};
constexpr llvm::StringLiteral GlmPickers[] = {"unProject", "unProjectNO", "unProjectZO"};

class UnflippedWindowY : public GlCheck {
  void checkFile() override {
    for (const CallSite &Site : model().calls())
      if (Site.is(gl::Cmd::ClipControl))
        for (const GlCall &Call : model().instances(Site))
          if (!Call.argument("origin").is(gl::LowerLeft))
            return;
    Values.emplace(model());
    GlCheck::checkFile();
    if (callsPicker())
      for (const Function *F : model().graph().functions())
        if (F->Decl && !F->IsLibrary)
          forEachInRun(*F->Decl->getBody(), [&](const clang::Stmt &S) {
            if (const auto *Call = llvm::dyn_cast<clang::CallExpr>(&S))
              checkPicker(*Call, *F);
          });
  }

  CallMatcher pattern() const override {
    return isCommand({gl::Cmd::ReadPixels, gl::Cmd::ReadnPixels, gl::Cmd::Scissor});
  }

  void check(const GlCall &Call) override {
    if (const std::optional<WindowValue> Mouse = Values->trace(Call, "y", Quantity::MouseY))
      reportY(*Call.site().argument("y"), Call.command().Name, *Mouse);
  }

  /// Asks the declarations, which spares the files that call none a walk of their functions.
  bool callsPicker() {
    clang::ASTContext &Context = model().context();
    // A first lookup in C loads all the declarations of a preamble.
    const auto IsSpelled = [&](llvm::StringRef Name) {
      return Context.Idents.find(Name) != Context.Idents.end();
    };
    if (llvm::none_of(GluPickers, IsSpelled) && llvm::none_of(GlmPickers, IsSpelled))
      return false;
    const auto IsCalledIn = [&](const clang::DeclContext &Scope, llvm::StringRef Name) {
      return llvm::any_of(Scope.lookup(&Context.Idents.get(Name)), [](const clang::NamedDecl *D) {
        const auto *Template = llvm::dyn_cast<clang::FunctionTemplateDecl>(D);
        return Template ? !Template->specializations().empty() : D->isReferenced();
      });
    };
    const clang::DeclContext &File = *Context.getTranslationUnitDecl();
    const auto *Glm = File.lookup(&Context.Idents.get("glm")).find_first<clang::NamespaceDecl>();
    return llvm::any_of(GluPickers, [&](llvm::StringRef Name) { return IsCalledIn(File, Name); }) ||
           (Glm &&
            llvm::any_of(GlmPickers, [&](llvm::StringRef Name) { return IsCalledIn(*Glm, Name); }));
  }

  /// The elements of a vector that is written out, in the call or in a variable that stays as it
  /// is.
  llvm::ArrayRef<const clang::Expr *> elementsOf(const clang::Expr &Vector, const Function &In) {
    const clang::Expr *Bare = Vector.IgnoreUnlessSpelledInSource()->IgnoreParenCasts();
    if (const auto *Construct = llvm::dyn_cast<clang::CXXConstructExpr>(Bare))
      return {Construct->getArgs(), Construct->getNumArgs()};
    const auto *Variable = llvm::dyn_cast_or_null<clang::VarDecl>(referencedDecl(*Bare));
    if (Variable && Variable->isLocalVarDecl() && Variable->getInit() &&
        Definitions(model().graph()).of(*Variable, In).size() == 1 &&
        !referencedDecl(*Variable->getInit()->IgnoreUnlessSpelledInSource()))
      return elementsOf(*Variable->getInit(), In);
    return {};
  }

  /// QGLViewer's camera gives a viewport of negative height, which does the flip.
  static bool asksCameraForViewport(const Function &In) {
    bool Found = false;
    forEachInRun(*In.Decl->getBody(), [&](const clang::Stmt &S) {
      const auto *Call = llvm::dyn_cast<clang::CXXMemberCallExpr>(&S);
      Found |= Call && nameOf(Call->getMethodDecl()) == "getViewport";
    });
    return Found;
  }

  void checkPicker(const clang::CallExpr &Call, const Function &In) {
    const clang::FunctionDecl *Callee = Call.getDirectCallee();
    llvm::ArrayRef<const clang::Expr *> Position(Call.getArgs(), Call.getNumArgs());
    if (llvm::is_contained(GlmPickers, nameOf(Callee)) && isInNamespace(*Callee, "glm")) {
      // A viewport of negative height does the flip.
      const auto Viewport = elementsOf(*Position.back(), In);
      if (Viewport.size() == 4 &&
          llvm::isa<clang::UnaryOperator>(Viewport[3]->IgnoreUnlessSpelledInSource()))
        return;
      Position = elementsOf(*Position.front(), In);
    } else if (!llvm::is_contained(GluPickers, nameOf(Callee)) || asksCameraForViewport(In)) {
      return;
    }
    if (Position.size() >= 3)
      if (const std::optional<WindowValue> Mouse =
              Values->trace(*Position[1], In, Quantity::MouseY))
        reportY(*Position[1], nameOf(Callee), *Mouse);
  }

  void reportY(const clang::Expr &Y, llvm::StringRef Callee, const WindowValue &Mouse) {
    (report(Y.getBeginLoc(), "the mouse's y counts from the top but %0 counts from the bottom, so "
                             "it works on the mirrored place; pass height - 1 - y")
     << Callee)
        .about(Y)
        .note(Mouse.Origin->getExprLoc(), "the position comes from here");
  }

  std::optional<WindowValues> Values;
};

} // namespace

OPENGL_DEFINE_CHECK(UnflippedWindowY)

} // namespace opengl_tidy
