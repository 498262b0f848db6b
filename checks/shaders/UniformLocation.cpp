/// A location that is guessed, or whose failure cannot be seen.
///
/// ## What it finds
///
/// - The result of `glGetUniformLocation` or one of its kin kept in an unsigned variable, field or
///   return value, and then tested for its sign. A comparison with `-1` works and is not reported.
/// - A number given to `glUniform*` as the location, where no `layout(location = ...)` of the
///   program assigns it. On ES before 3.1 none can.
/// - An object's name, or an attribute's location, given to `glUniform*` as the location.
///
/// ## Why it matters
///
/// An unsigned value is never negative, so the test for a missing name always has one outcome.
///
/// Without a layout qualifier each driver numbers the uniforms in its own way. The call works on
/// one machine, and on the next it sets another uniform or fails with `GL_INVALID_OPERATION`.
///
/// ## Example
///
/// ```c
/// GLuint make_gain(void) {
///   const char *text = "#version 430 core\n"
///                      "uniform float gain;\n"
///                      "out vec4 colour;\n"
///                      "void main() { colour = vec4(gain); }\n";
///   GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
///   glProgramUniform1f(program, 3, 0.5f);
///   return program;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_gain(void) {
///   const char *text = "#version 430 core\n"
///                      "layout(location = 3) uniform float gain;\n"
///                      "out vec4 colour;\n"
///                      "void main() { colour = vec4(gain); }\n";
///   GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
///   glProgramUniform1f(program, 3, 0.5f);
///   return program;
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// A number is judged only where the current program and all its GLSL are known, or the target
/// rules it out.

#include "Analysis/Callers.h"
#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "Shaders/Linking.h"
#include "Shaders/Uniforms.h"

using namespace clang;

namespace opengl_tidy {
namespace {

bool givesLocation(const CallSite &Site) {
  return Site.command().Name.starts_with("glGet") && Site.command().Result.Spelling == "GLint";
}

/// The variable, field, array or function that an expression reads.
const Decl *locationHolder(const Expr &E) {
  const Expr *Inner = E.IgnoreParenImpCasts();
  while (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Inner))
    Inner = Subscript->getBase()->IgnoreParenImpCasts();
  const Decl *Named = nullptr;
  if (const auto *Assignment = dyn_cast<BinaryOperator>(Inner))
    return Assignment->getOpcode() == BO_Assign ? locationHolder(*Assignment->getLHS()) : nullptr;
  if (const auto *Call = dyn_cast<CallExpr>(Inner))
    Named = Call->getDirectCallee();
  else if (isa<DeclRefExpr, MemberExpr>(Inner))
    Named = referencedDecl(*Inner);
  return Named ? Named->getCanonicalDecl() : nullptr;
}

/// Where locations are copied to, by the text alone: a test may be in any function.
class LocationHolders {
public:
  explicit LocationHolders(const CallGraph &Graph) : Graph(Graph) {
    for (const Function *F : Graph.functions())
      if (F->Decl && !F->IsLibrary)
        scan(*F->Decl);
    for (size_t Index = 0; Index < LookUps.size(); ++Index) {
      const auto [Holder, Site] = *(LookUps.begin() + Index);
      for (const Decl *Copy : Copies.lookup(Holder))
        LookUps.insert({Copy, Site});
    }
  }

  llvm::MapVector<const Decl *, const CallSite *> LookUps;
  std::vector<const BinaryOperator *> Comparisons;

private:
  void copy(const Decl *Into, const Expr *From) {
    if (!Into || !From)
      return;
    const CallSite *Site = Graph.siteOf(*From->IgnoreParenCasts());
    if (Site && givesLocation(*Site))
      LookUps.insert({Into->getCanonicalDecl(), Site});
    else if (const Decl *Source = locationHolder(*From->IgnoreParenCasts()))
      Copies[Source].push_back(Into->getCanonicalDecl());
  }

  void scan(const FunctionDecl &Function) {
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Function))
      for (const CXXCtorInitializer *Each : Constructor->inits())
        copy(Each->getAnyMember(), Each->getInit());
    forEachStmt(Function.getBody(), [&](const Stmt &S) {
      if (const auto *Binary = dyn_cast<BinaryOperator>(&S)) {
        if (Binary->getOpcode() == BO_Assign)
          copy(locationHolder(*Binary->getLHS()), Binary->getRHS());
        else if (Binary->isComparisonOp() && !Binary->isInstantiationDependent())
          Comparisons.push_back(Binary);
      } else if (const auto *Return = dyn_cast<ReturnStmt>(&S)) {
        copy(&Function, Return->getRetValue());
      } else if (const auto *Declaration = dyn_cast<DeclStmt>(&S)) {
        for (const Decl *Each : Declaration->decls())
          if (const auto *Variable = dyn_cast<VarDecl>(Each))
            copy(Variable, Variable->getInit());
      } else if (const auto *Call = dyn_cast<CallExpr>(&S); Call && !isa<CXXOperatorCallExpr>(S)) {
        if (const FunctionDecl *Callee = Call->getDirectCallee(); Callee && Callee->hasBody(Callee))
          for (const auto [Parameter, Given] : llvm::zip(Callee->parameters(), Call->arguments()))
            copy(Parameter, Given);
      }
    });
  }

  const CallGraph &Graph;
  llvm::DenseMap<const Decl *, SmallVector<const Decl *, 1>> Copies;
};

class UniformLocation : public GlCheck {
  CallMatcher pattern() const override {
    return glCall(isCommand([](const gl::Command &C) { return C.Name.contains("Uniform"); }),
                  hasGlArgument("location", [](const Value &Location) {
                    return Location.integer() >= 0 && Location.isCertain() && Location.origin();
                  }));
  }

  void checkFile() override {
    GlCheck::checkFile();
    for (const CallSite &Site : model().calls())
      if (Site.does(gl::Action::Uniform) && Site.argument("location"))
        for (const GlCall &Call : model().instances(Site))
          checkOrigin(Call.argument("location"));
    if (!hasCall(model(), givesLocation))
      return;
    const LocationHolders Holders(model().graph());
    for (const BinaryOperator *Test : Holders.Comparisons) {
      checkTest(*Test, *Test->getLHS(), Test->getOpcode(), *Test->getRHS(), Holders);
      checkTest(*Test, *Test->getRHS(), BinaryOperator::reverseComparisonOp(Test->getOpcode()),
                *Test->getLHS(), Holders);
    }
  }

  void checkOrigin(const Value &Location) {
    const std::optional<Value::Source> From = Location.source();
    const CallSite *Maker = From ? From->Site : nullptr;
    // With the GLSL in view, opengl-uniform-mismatch tells what the name really is.
    if (Maker && (Maker->does(gl::Action::Generate) || Maker->does(gl::Action::Create) ||
                  (Maker->is(gl::Cmd::GetAttribLocation) &&
                   model().programs().shadersOf(From->Arguments.front().choices()).empty())))
      (report(Location, "what %0 gives is no uniform's location, so the call sets another uniform "
                        "or fails; ask glGetUniformLocation")
       << Maker->command())
          .note(*Maker, "it comes from here");
  }

  void checkTest(const BinaryOperator &Test, const Expr &Tested, BinaryOperatorKind Opcode,
                 const Expr &Bound, const LocationHolders &Holders) {
    const QualType Type = Tested.IgnoreParenImpCasts()->getType();
    const CallSite *LookUp = Holders.LookUps.lookup(locationHolder(Tested));
    if (!LookUp || !Type->isUnsignedIntegerType())
      return;
    const std::optional<int64_t> Number =
        foldInteger(*Bound.IgnoreParenImpCasts(), model().context());
    // A type narrower than int turns -1 into a positive number that nothing turns back.
    const bool IsUseless =
        (Number == 0 && (Opcode == BO_LT || Opcode == BO_GE)) ||
        (Number == -1 && (Opcode == BO_GT || Opcode == BO_LE ||
                          (Test.isEqualityOp() && Tested.getType()->isSignedIntegerType())));
    if (IsUseless)
      (report(Test.getOperatorLoc(),
              "the location is kept in the unsigned type %0, so this test has "
              "the same outcome when the name is missing; use GLint")
       << Type.getUnqualifiedType().getAsString(model().context().getPrintingPolicy()))
          .note(*LookUp, "this call gives -1 for a missing name");
  }

  void check(const GlCall &Call) override {
    const std::optional<UniformWrite> Write = uniformWriteOf(Call);
    if (!Write)
      return;
    const std::vector<const ShaderText *> Texts =
        model().programs().shadersOf(Write->Program.choices());
    const auto LacksLayouts = [](const Platform &Runs) {
      return Runs.Family == gl::Api::Es && !Runs.IsAssumed && Runs.Floor < gl::Version{3, 1};
    };
    if (Texts.empty() ? target().source() == Target::Source::Headers ||
                            llvm::none_of(model().targetAt(Call).platforms(), LacksLayouts)
                      : !uniformsAt(*Write->Location.integer(), Texts).empty())
      return;
    Finding &Found =
        report(Write->Location,
               "no shader of the program assigns location %0, so the call sets whichever "
               "uniform the driver put there, or fails; ask glGetUniformLocation")
        << *Write->Location.integer();
    if (!Texts.empty())
      Found.note(placeInMainFile(*Texts.back()->At, model().sources()),
                 "the program gets its GLSL here");
  }
};

} // namespace

OPENGL_DEFINE_CHECK(UniformLocation)

} // namespace opengl_tidy
