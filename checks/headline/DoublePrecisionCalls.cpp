/// Calls and vertex data in double precision, which the driver converts to floats.
///
/// ## What it finds
///
/// `glRotated`, `glVertex3d`, `glLoadMatrixd` and the other calls that have a float twin on the
/// target, and vertex arrays of the type `GL_DOUBLE`. Each function gets one finding.
///
/// Calls without a twin, such as `glOrtho`, are not reported. Nor are real 64-bit shader inputs:
/// `glUniform*d`, `glVertexAttribL*`, and attributes that the GLSL declares as `double`. Nor is a
/// function that is named after the command which it passes on, as in a binding for Lua.
///
/// ## Why it matters
///
/// The extra precision is thrown away, after twice the bytes have been moved. Doubles in a vertex
/// buffer may be converted by the CPU on every draw.
///
/// ## Example
///
/// ```c
/// void place(float x) {
///   glTranslated(x, 0.5, 0.0);
///   glRotated(90.0, 0, 0, 1);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// void place(float x) {
///   glTranslatef(x, 0.5f, 0.0f);
///   glRotatef(90.0f, 0, 0, 1);
/// }
/// ```
///
/// ## Fix
///
/// All calls of the function become their twins, and arguments that are literals get an `f`. Safe
/// if every argument is exactly a float; else suggested, as the rounding may differ. Arrays must be
/// given another type by hand.
///
/// ## Limits
///
/// Queries such as `glGetDoublev` are not reported. Nor is a matrix that a library's class hands
/// out as doubles, as in `glMultMatrixd(frame.matrix())`: the caller could only convert it too.
/// `glClearDepth` and `glDepthRange` are not reported for a target that was only inferred.

#include "Analysis/Source.h"
#include "Check/GlCheck.h"
#include "Shaders/VertexInputs.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/StringExtras.h"

namespace opengl_tidy {
namespace {

constexpr size_t MaxDoubleNotes = 5;

bool isDouble(const gl::Parameter &Each) { return Each.Of.Base == gl::Scalar::Double; }

const gl::Command *floatTwin(const gl::Command &Called) {
  const llvm::StringRef Name = Called.Name;
  if (llvm::none_of(Called.Parameters, isDouble) || Name.starts_with("glGet") ||
      Name.contains("Uniform") || Name.contains("AttribL"))
    return nullptr;
  const llvm::StringRef Stem = Name.rtrim("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  const llvm::StringRef Bare = Stem.ends_with("dv") ? Stem.drop_back() : Stem;
  return gl::findCommand(
      ((Bare.ends_with("d") ? Bare.drop_back() : Bare) + "f" + Name.drop_front(Bare.size())).str());
}

bool describesVertices(const gl::Command &Called) {
  const llvm::StringRef Name = gl::command(Called.Canonical).Name;
  return Called.indexOf("type") && !Name.contains("AttribL") && !Name.contains("AttribI") &&
         (Name.ends_with("Pointer") || Name.ends_with("AttribFormat"));
}

/// Whether the type has no value that a float lacks.
bool fitsFloat(const clang::Expr &E, const clang::ASTContext &Context) {
  const clang::Expr *Bare = E.IgnoreParens();
  const auto *Cast = llvm::dyn_cast<clang::CastExpr>(Bare);
  const clang::QualType Type = Bare->getType();
  if (Type->isDependentType() || !Type->isArithmeticType())
    return false;
  if (Context.getTypeSize(Type) <= (Type->isRealFloatingType() ? 32U : 16U))
    return true;
  return Cast && Type->isRealFloatingType() && fitsFloat(*Cast->getSubExpr(), Context);
}

/// The user picks the element type of a container, but not that of a library's plain class, nor
/// that of a vector or matrix which comes from elsewhere in the program.
bool takesLibraryArray(const CallSite &Site) {
  if (Site.command().Parameters.size() != 1 || Site.command().Parameters.front().Of.Pointers == 0)
    return false;
  const auto *Call =
      llvm::dyn_cast<clang::CXXMemberCallExpr>(Site.argument(0U).IgnoreParenImpCasts());
  const clang::CXXMethodDecl *Getter = Call ? Call->getMethodDecl() : nullptr;
  if (!Getter || !isInSystemHeader(*Getter))
    return false;
  const auto *Object =
      llvm::dyn_cast_or_null<clang::VarDecl>(referencedDecl(*Call->getImplicitObjectArgument()));
  return !Getter->isTemplateInstantiation() ||
         (!isInNamespace(*Getter, "std") && !(Object && Object->isLocalVarDecl()));
}

class DoublePrecisionCalls : public GlCheck {
  void checkFile() override {
    llvm::MapVector<const Function *, llvm::SmallVector<const CallSite *, 4>> ByFunction;
    for (const CallSite &Site : model().calls())
      if ((twinOf(Site) && !takesLibraryArray(Site) && !isPassedOn(Site)) ||
          hasDoubleVertices(Site))
        ByFunction[&Site.function()].push_back(&Site);
    for (const auto &[Owner, Sites] : ByFunction)
      reportFunction(*Owner, Sites);
  }

  const gl::Command *twinOf(const CallSite &Site) {
    const gl::Command *Twin = floatTwin(Site.command());
    if (!Twin)
      return nullptr;
    const gl::Availability &Old = Site.command().Provided;
    const bool ComesTogether = (Old.Versions & ~Twin->Provided.Versions) == 0;
    if (ComesTogether)
      return Twin;
    // glClearDepthf and glDepthRangef gain so little that they are offered only to a stated target.
    const Target On = model().targetAt(Site);
    return On.source() != Target::Source::Request && On.provides(Twin->Id) ? Twin : nullptr;
  }

  bool hasDoubleVertices(const CallSite &Site) {
    return describesVertices(Site.command()) && hasInstance(model(), Site, [&](const GlCall &Call) {
             return Call.argument("type").is(gl::Double) && Call.argument("type").isCertain() &&
                    !feedsDoubleInput(Call);
           });
  }

  /// The data is right there, and the call is what opengl-uniform-mismatch reports.
  bool feedsDoubleInput(const GlCall &Call) {
    return Call.argument("index").exists() &&
           llvm::any_of(
               VertexInputs(model(), model().programs()).fedBy(Call),
               [](const Declaration &Each) { return Each.Global->Of == glsl::Base::Double; });
  }

  void reportFunction(const Function &Owner, llvm::ArrayRef<const CallSite *> Sites) {
    Fix Edits;
    bool IsExact = true;
    for (const CallSite *Site : Sites)
      if (const Fix One = rewrite(*Site)) {
        Edits += One;
        IsExact = IsExact && hasExactArguments(*Site);
      }

    // No call is marked: what else is wrong with it is another mistake.
    const CallSite &First = *Sites.front();
    const gl::Command *Twin = twinOf(First);
    Finding &Found =
        report(Twin ? First.expr().getExprLoc() : First.argument("type")->getBeginLoc(),
               "%0 doubles that the driver converts to floats, which costs time and gains no "
               "precision; use %1%2")
        << (Twin ? First.command().Name.str() + " passes" : "GL_DOUBLE vertex data holds")
        << (Twin ? Twin->Name : "floats and GL_FLOAT")
        << (Sites.size() == 1 ? "" : ", and likewise in the rest of this function");
    Found.in(Owner);
    for (const CallSite *Site : Sites.drop_front().take_front(MaxDoubleNotes))
      Found.note(Site->expr().getExprLoc(), Site->command().Name + " takes doubles too");
    if (IsExact)
      Found.safeFix(Edits);
    else
      Found.suggestFix(Edits, "call the float forms, if the arguments may be rounded first");
  }

  Fix rewrite(const CallSite &Site) {
    const gl::Command *Twin = twinOf(Site);
    if (!Twin)
      return Fix::impossible();
    Fix Edits = rewriter().rename(Site, Twin->Id);
    for (const auto [Index, Parameter] : llvm::enumerate(Site.command().Parameters)) {
      if (isDouble(Parameter) && Parameter.Of.Pointers != 0)
        return Fix::impossible();
      if (const Fix Suffix = isDouble(Parameter) ? addSuffix(Site, Site.argument(Index)) : Fix())
        Edits += Suffix;
    }
    return Edits;
  }

  /// Only for a whole argument: inside a sum, the literal decides the precision of the sum.
  Fix addSuffix(const CallSite &Site, const clang::Expr &Argument) {
    const clang::Expr *Bare = Argument.IgnoreParenImpCasts();
    if (const auto *Sign = llvm::dyn_cast<clang::UnaryOperator>(Bare))
      if (Sign->getOpcode() == clang::UO_Minus || Sign->getOpcode() == clang::UO_Plus)
        Bare = Sign->getSubExpr()->IgnoreParens();
    const auto *Literal = llvm::dyn_cast<clang::FloatingLiteral>(Bare);
    const llvm::StringRef Text = Literal ? rewriter().text(*Literal).value_or("") : "";
    if (Text.empty() || (!llvm::isDigit(Text.front()) && Text.front() != '.') ||
        (!llvm::isDigit(Text.back()) && Text.back() != '.'))
      return {};
    return rewriter().replace(*Literal, Site.function(), Text + "f");
  }

  bool hasExactArguments(const CallSite &Site) {
    for (const auto [Index, Parameter] : llvm::enumerate(Site.command().Parameters)) {
      if (!isDouble(Parameter) || fitsFloat(Site.argument(Index), model().context()))
        continue;
      const llvm::ArrayRef<GlCall> Calls = model().instances(Site);
      const unsigned Position = Index;
      if (Calls.empty() || !llvm::all_of(Calls, [&](const GlCall &Call) {
            const std::optional<double> Number = Call.argument(Position).real();
            return Number && static_cast<double>(static_cast<float>(*Number)) == *Number;
          }))
        return false;
    }
    return true;
  }
};

} // namespace

OPENGL_DEFINE_CHECK(DoublePrecisionCalls)

} // namespace opengl_tidy
