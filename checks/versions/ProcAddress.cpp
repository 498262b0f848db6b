/// An entry point loaded under a wrong name, from the wrong place, or trusted because it is not
/// null.
///
/// ## What it finds
///
/// - A misspelt name, and a name that disagrees with the pointer's type or name. An alias stored in
///   the core function's pointer is right.
/// - A non-null result from GLX, EGL, GLFW or SDL taken as support, in a file that tests neither
///   the version nor an extension that has the function. An `assert` takes nothing for support.
/// - A function of OpenGL 1.1 asked only of `wglGetProcAddress`.
/// - A core function asked only of `eglGetProcAddress`, in a file with no sign of EGL 1.5 or of
///   `EGL_KHR_get_all_proc_addresses`.
///
/// ## Why it matters
///
/// GLX and EGL return a stub for any name, even an invented one, so the mistake shows only as a
/// call that does nothing or crashes. WGL and older EGL return null for functions that the library
/// itself exports.
///
/// ## Example
///
/// ```c
/// GLuint make_vertex_array(void) {
///   PFNGLGENVERTEXARRAYSPROC generate =
///       (PFNGLGENVERTEXARRAYSPROC)glfwGetProcAddress("glGenVertexArray");
///   GLuint name = 0;
///   generate(1, &name);
///   return name;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_vertex_array(void) {
///   PFNGLGENVERTEXARRAYSPROC generate =
///       (PFNGLGENVERTEXARRAYSPROC)glfwGetProcAddress("glGenVertexArrays");
///   GLuint name = 0;
///   generate(1, &name);
///   return name;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// An unknown name is reported only if it is close to a known one or the pointer tells what was
/// meant. Names in tables are checked for their spelling alone.

#include "Analysis/Source.h"
#include "Analysis/Versions/Loads.h"
#include "Analysis/Versions/Needs.h"
#include "Analysis/Versions/Origins.h"
#include "Analysis/Words.h"
#include "Check/GlCheck.h"
#include "Registry/Confusions.h"
#include "Shaders/StatusReading.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral Egl15Functions[] = {
    "eglGetPlatformDisplay", "eglCreatePlatformWindowSurface", "eglCreateImage", "eglCreateSync"};

bool standsFor(const gl::Command &Loaded, const gl::Command &Declared) {
  // ARB_shader_objects has one function where the core has one for shaders and one for programs.
  const bool IsShared = Loaded.Provided.ExtensionNames == "GL_ARB_shader_objects";
  return Loaded.Canonical == Declared.Canonical ||
         (Loaded.Parameters.size() == Declared.Parameters.size() &&
          (IsShared || gl::withoutVendor(Loaded.Name) == gl::withoutVendor(Declared.Name)));
}

bool haveOneSignature(const gl::Command &A, const gl::Command &B) {
  const auto IsSame = [](const gl::Type &X, const gl::Type &Y) {
    const auto Class = [](const gl::Type &T) {
      return llvm::is_contained({gl::Scalar::Enum, gl::Scalar::Bitfield}, T.Base)
                 ? gl::Scalar::Integer
                 : T.Base;
    };
    return X.Pointers == Y.Pointers && Class(X) == Class(Y);
  };
  return IsSame(A.Result, B.Result) &&
         std::equal(
             A.Parameters.begin(), A.Parameters.end(), B.Parameters.begin(), B.Parameters.end(),
             [&](const gl::Parameter &X, const gl::Parameter &Y) { return IsSame(X.Of, Y.Of); });
}

class ProcAddress : public GlCheck {
  void checkFile() override {
    const std::vector<Load> Loads = findLoads(model());
    for (const Load &Each : Loads)
      if (const gl::Command *Loaded = gl::findCommand(Each.Name->getString())) {
        Asked[Loaded->Name] |= Each.From;
        Stems.insert(gl::withoutVendor(Loaded->Name));
      }
    for (const Load &Each : Loads) {
      const gl::Command *Loaded = gl::findCommand(Each.Name->getString());
      if (!Loaded)
        checkSpelling(Each);
      else if (!checkType(Each, *Loaded) && !checkSource(Each, *Loaded) &&
               (Each.From & (Load::Glx | Load::Egl | Load::Toolkit)) != 0)
        MayBeStubs.insert({Each.Call, &Each});
    }
    checkTables();
    if (!MayBeStubs.empty())
      checkNullTests();
  }

  void checkTables() {
    const auto Loads = [](const auto &Call) {
      return StringRef(Call.first).contains("ProcAddress");
    };
    if (llvm::none_of(model().flow().record().WindowCalls, Loads))
      return;
    for (const Function *F : model().graph().functions()) {
      SmallVector<const StringLiteral *, 8> Unknown;
      for (const Expr *Name : F->Names) {
        const auto *Text = dyn_cast<StringLiteral>(Name);
        const Stmt *Child = Text;
        if (!Text || !Text->getString().starts_with("gl") ||
            (F->Decl &&
             !isa_and_nonnull<InitListExpr>(model().syntax(*F->Decl).writtenParent(Child))))
          continue;
        if (const gl::Command *Known = gl::findCommand(Text->getString()))
          Stems.insert(gl::withoutVendor(Known->Name));
        else
          Unknown.push_back(Text);
      }
      for (const StringLiteral *Each : Unknown)
        checkSpelling({Each, nullptr, F, Load::Unknown});
    }
  }

  void checkSpelling(const Load &Made) {
    const StringRef Name = Made.Name->getString();
    // Macros try a name with each suffix in turn.
    if (Name.starts_with("glX") ||
        (gl::withoutVendor(Name) != Name && Stems.contains(gl::withoutVendor(Name))))
      return;
    const gl::Command *Meant = gl::nearestCommand(Name);
    if (!Meant && !Made.Named && !Made.Typed)
      return;
    if (!Meant || (Made.Typed && Made.Typed->Name.edit_distance(Name) <= 3))
      Meant = Made.Typed ? Made.Typed : Made.Named;
    report(Made.Name->getBeginLoc(),
           "no driver has a function called %0, so the pointer is null or "
           "a stub that does nothing; use %1")
            .in(*Made.In)
        << Name << *Meant;
  }

  bool checkType(const Load &Made, const gl::Command &Loaded) {
    const gl::Command *Declared = Made.Named;
    // A type may be borrowed from a function of the same shape, if the pointer's name is right.
    if (!Declared || standsFor(Loaded, *Declared))
      Declared =
          Made.Typed && !(haveOneSignature(Loaded, *Made.Typed) && (Made.Named || Made.IsShared))
              ? Made.Typed
              : nullptr;
    if (!Declared || standsFor(Loaded, *Declared))
      return false;
    report(Made.Name->getBeginLoc(), "%0 is loaded into a pointer for %1, so calls through it go "
                                     "wrong or crash; make the name and the pointer agree")
            .in(*Made.In)
        << Loaded << *Declared;
    return true;
  }

  bool checkSource(const Load &Made, const gl::Command &Loaded) {
    const unsigned Sources = Asked.lookup(Loaded.Name);
    const bool IsOld = gl::isAvailable(Loaded, {gl::Api::Compatibility, {1, 1}});
    const bool FailsOnWgl = Sources == Load::Wgl && IsOld;
    if (!FailsOnWgl && (Sources != Load::Egl || !target().provides(Loaded.Id) || hasEgl15()))
      return false;
    if (Reported.insert(Made.In).second)
      report(Made.Name->getBeginLoc(), "%0 need not return %1, so the pointer can be null; take it "
                                       "from the library itself, with %2")
              .in(*Made.In)
          << (FailsOnWgl ? "wglGetProcAddress" : "before EGL 1.5, eglGetProcAddress") << Loaded
          << (FailsOnWgl ? "GetProcAddress on opengl32.dll" : "dlsym or by linking");
    return true;
  }

  bool hasEgl15() {
    if (HasEgl15)
      return *HasEgl15;
    HasEgl15 = model().isMacro("__EMSCRIPTEN__", {});
    forEachUserStmt(model().graph(), [&](const Stmt &S, const Function &In) {
      if (const auto *Text = dyn_cast<StringLiteral>(&S))
        *HasEgl15 |= Text->getBytes().contains("get_all_proc_addresses");
      const auto *Call = dyn_cast<CallExpr>(&S);
      const StringRef Name = Call ? nameOf(Call->getDirectCallee()) : "";
      constexpr int64_t EglVersion = 0x3054;
      *HasEgl15 |= llvm::is_contained(Egl15Functions, Name) ||
                   (Name == "eglQueryString" && Call->getNumArgs() == 2 &&
                    foldInteger(*Call->getArg(1), model().context()) == EglVersion) ||
                   (Name == "eglInitialize" && Call->getNumArgs() == 3 &&
                    isCompared(referencedDecl(*Call->getArg(2)), In));
    });
    return *HasEgl15;
  }

  bool isCompared(const ValueDecl *Variable, const Function &In) const {
    const Syntax &Tree = model().syntax(*In.Decl);
    return Variable && llvm::any_of(Tree.mentions(*Variable), [&](const Stmt *Mention) {
             return isa_and_nonnull<BinaryOperator>(Tree.writtenParent(Mention));
           });
  }

  /// Whether anything in the file asks the driver in the proper way.
  bool asksProperly(const gl::Command &Loaded) {
    if (!AsksVersion) {
      const Tests All = model().guards().paths().allTests();
      AsksVersion = All.Version.isValid();
      for (const Tests::Extension &Each : All.Extensions)
        Tested.insert(Each.Name.drop_front(3));
      for (const CallSite &Site : model().calls())
        for (const GlCall &Call :
             Site.is(gl::Cmd::GetIntegerv) ? model().instances(Site) : ArrayRef<GlCall>())
          *AsksVersion |= Call.argument(0U).is(gl::MajorVersion);
      for (const Function *F : model().graph().functions())
        for (const Expr *Name : F->Names)
          if (const auto *Text = dyn_cast<StringLiteral>(Name))
            Tested.insert(capabilityInName(Text->getString().trim()));
    }
    const gl::Feature Wanted = gl::featureOfAliases(Loaded);
    return (*AsksVersion && Wanted.Versions != 0) ||
           llvm::any_of(Wanted.Extensions,
                        [&](StringRef Name) { return Tested.contains(Name.drop_front(3)); });
  }

  /// Extensions build on each other in ways that the registry does not list.
  bool isBehindExtensionTest(const Load &Made) {
    const auto NamesExtension = [](const Stmt &S) {
      const auto *Text = dyn_cast<StringLiteral>(&S);
      return Text && Text->getCharByteWidth() == 1 && gl::findExtension(Text->getString().trim());
    };
    if (!Made.In->Decl)
      return false;
    const Syntax &Text = model().syntax(*Made.In->Decl);
    for (const Stmt *Each = Made.Call; Each; Each = Text.parent(*Each))
      if (const auto *If = dyn_cast<IfStmt>(Each); If && anyStmt(If->getCond(), NamesExtension))
        return true;
    return false;
  }

  /// By the name of a variable, such as `gl_version_major`, whose source may be out of view.
  static bool comparesVersion(const Function &In) {
    return anyStmt(In.Decl->getBody(), [](const Stmt &S) {
      const auto *Test = dyn_cast<BinaryOperator>(&S);
      return Test && Test->isRelationalOp() &&
             hasWord(nameOf(referencedDecl(*Test->getLHS())), "version major");
    });
  }

  void checkNullTests() {
    Origins Sources(model().graph(), model().context());
    forEachUserStmt(model().graph(), [&](const Stmt &S, const Function &In) {
      const auto *Pointer = dyn_cast<Expr>(&S);
      if (!Pointer || !isa<DeclRefExpr, MemberExpr, CallExpr>(Pointer) ||
          !Pointer->getType()->isPointerType())
        return;
      const Load *Made = MayBeStubs.lookup(Sources.of(*Pointer).Query);
      const std::optional<bool> Demands = Made ? nullTestOf(*Pointer, In) : std::nullopt;
      if (!Demands || isInAssert(Pointer->getExprLoc(), model().context()))
        return;
      const gl::Command &Loaded = *gl::findCommand(Made->Name->getString());
      const gl::Feature Wanted = gl::featureOfAliases(Loaded);
      // With no target, a program that gives up on a null pointer may only be checking its loader.
      const auto Lacks = [&](const Platform &On) {
        return !Wanted.isIn(On.lowest(), On.IsWeb) &&
               (!On.IsAssumed || Loaded.Provided.Versions == 0 ||
                (target().source() == Target::Source::Headers && !*Demands));
      };
      const auto *Failing = llvm::find_if(target().platforms(), Lacks);
      if (Failing == target().platforms().end() || asksProperly(Loaded) ||
          isBehindExtensionTest(*Made) || (Wanted.Versions != 0 && comparesVersion(In)) ||
          providersOf(Wanted, *Failing).empty() || !Reported.insert(&In).second)
        return;
      report(Pointer->getExprLoc(), "the loader can return a pointer for %0 although the driver "
                                    "lacks it, so this test passes anyway; test for %1")
              .in(In)
              .note(Made->Name->getBeginLoc(), "the pointer is loaded here")
          << Loaded << joinWith(providersOf(gl::featureOf(Loaded), *Failing), "or");
    });
  }

  /// Unset if the pointer is not tested here; true if the test is for failure.
  std::optional<bool> nullTestOf(const Expr &Pointer, const Function &In) const {
    const Stmt *Child = &Pointer;
    const Stmt *Parent = model().syntax(*In.Decl).writtenParent(Child);
    const auto *Binary = dyn_cast_or_null<BinaryOperator>(Parent);
    const auto *Unary = dyn_cast_or_null<UnaryOperator>(Parent);
    const auto *Choice = dyn_cast_or_null<ConditionalOperator>(Parent);
    const auto *If = dyn_cast_or_null<IfStmt>(Parent);
    if ((Unary && Unary->getOpcode() == UO_LNot) || (Binary && Binary->isEqualityOp()))
      return Unary || Binary->getOpcode() == BO_EQ;
    if ((Binary && Binary->isLogicalOp()) || (Choice && Choice->getCond() == Child) ||
        (If && If->getCond() == Child) ||
        (isa<Expr>(Child) && cast<Expr>(Child)->getType()->isBooleanType()))
      return false;
    return std::nullopt;
  }

  /// Every place that each name is asked of.
  llvm::StringMap<unsigned> Asked;
  llvm::StringSet<> Stems;
  llvm::StringSet<> Tested;
  llvm::DenseMap<const Expr *, const Load *> MayBeStubs;
  llvm::SmallPtrSet<const Function *, 2> Reported;
  std::optional<bool> HasEgl15;
  std::optional<bool> AsksVersion;
};

} // namespace

OPENGL_DEFINE_CHECK(ProcAddress)

} // namespace opengl_tidy
