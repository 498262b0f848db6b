// The probes that ask by name: for an extension, an entry point or the kind of API.

#include "Analysis/Versions/Searches.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

Probe opaqueProbe(bool AsksVersion) {
  return {[](const World &) { return Outcome{Outcome::Opaque}; }, {}, AsksVersion};
}

const Term *onlyTerm(ArrayRef<Choices> Arguments, unsigned Index) {
  return Index < Arguments.size() && Arguments[Index].size() == 1 ? Arguments[Index][0].What
                                                                  : nullptr;
}

static Outcome answerWith(std::optional<bool> Holds, const Outcome &Yes, const Outcome &No) {
  Outcome Result = Holds == false ? No : Yes;
  if (!Holds)
    Result.include(No);
  return Result;
}

Probe probeOfNames(StringRef Text, const Outcome &Yes, const Outcome &No) {
  Probe Result;
  SmallVector<gl::ApiVersion, 1> Versions;
  SmallVector<StringRef, 2> Names;
  llvm::SplitString(Text, Names);
  for (const StringRef Name : Names) {
    if (const std::optional<gl::ApiVersion> Version = gl::versionNamed(Name))
      Versions.push_back(*Version);
    else if (const gl::Extension *Known = gl::findExtensionLoosely(Name))
      Result.Extensions.push_back(Known->Name);
    else
      return opaqueProbe(/*AsksVersion=*/false);
  }
  Result.AsksVersion = !Versions.empty();
  Result.Answer = [=, Extensions = Result.Extensions](const World &In) {
    std::optional<bool> Holds = true;
    for (const gl::ApiVersion &Each : Versions)
      if ((Each.Family == gl::Api::Es) != In.isEs() || In.Context.Number < Each.Number)
        return No;
    for (const StringRef Each : Extensions)
      if (Holds != false && In.has(Each) != true)
        Holds = In.has(Each);
    return answerWith(Holds, Yes, No);
  };
  return Result;
}

Probe probeOfPointer(const gl::Command &Command) {
  const gl::Feature Needs = gl::featureOf(Command);
  return {[Needs](const World &In) {
            std::optional<bool> Holds = Needs.isIn(In.Context, In.IsWeb);
            for (const StringRef Each : Needs.Extensions)
              if (Holds != true && In.has(Each) != false)
                Holds = In.has(Each);
            return answerWith(Holds, Outcome::of(1), Outcome::of(0));
          },
          Needs.Extensions, true, true};
}

namespace {

/// A string that a call is given: as it is, or inside an object that was made from it.
struct GivenText {
  StringRef Text;
  /// The object is what a search for the string returned.
  bool IsFound = false;
};

} // namespace

static GivenText textGivenTo(const Expr &Call, ArrayRef<Choices> Arguments,
                             llvm::function_ref<bool(StringRef)> Fits) {
  GivenText Result;
  const auto Consider = [&](const StringLiteral *Literal) {
    if (Literal && Literal->getCharByteWidth() == 1 && Fits(Literal->getString()))
      Result.Text = Literal->getString();
  };
  for (unsigned Index = 0; Index < Arguments.size(); ++Index)
    if (const Term *What = onlyTerm(Arguments, Index); What && What->Is == Term::Text)
      Consider(What->entity<StringLiteral>());
  const auto *Plain = dyn_cast<CallExpr>(&Call);
  if (!Plain || !Result.Text.empty())
    return Result;
  for (const Expr *Argument : Plain->arguments()) {
    if (!Argument->getType()->isRecordType() && !Argument->getType()->isArrayType())
      continue;
    const auto *Variable = dyn_cast_or_null<VarDecl>(referencedDecl(*Argument));
    const bool IsIterator =
        Variable && Variable->isLocalVarDecl() && isa<CXXOperatorCallExpr>(Call);
    forEachStmt(IsIterator ? Variable->getInit() : Argument, [&](const Stmt &S) {
      Consider(dyn_cast<StringLiteral>(&S));
      if (const auto *Inner = dyn_cast<CallExpr>(&S))
        Result.IsFound |= nameOf(Inner->getDirectCallee()) == "find";
    });
  }
  return Result;
}

bool looksUpExtension(const Expr &Call, ArrayRef<Choices> Arguments) {
  const auto *Plain = dyn_cast<CallExpr>(&Call);
  return Plain && Call.getType()->isIntegralOrEnumerationType() &&
         llvm::none_of(Plain->arguments(),
                       [](const Expr *E) { return E->getType()->isArithmeticType(); }) &&
         !textGivenTo(Call, Arguments, gl::namesExtensions).Text.empty();
}

/// What a search returns if the text is there, and if not. A comparison looks at one name of
/// many, so it may fail either way.
static std::pair<Outcome, Outcome> resultsOf(const Producer &From, const GivenText &Given,
                                             bool ComparesMany) {
  const StringRef Name = nameOf(From.Callee);
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(From.Call);
  const bool IsEqual = Operator && Operator->getOperator() == OO_EqualEqual;
  const bool IsUnequal = Operator && Operator->getOperator() == OO_ExclaimEqual;
  const auto Compared = [&](double IfSame) {
    Outcome Yes = Outcome::of(IfSame);
    if (ComparesMany)
      Yes.include(Outcome::of(1 - IfSame));
    return std::pair(Yes, Outcome::of(1 - IfSame));
  };
  if ((IsEqual || IsUnequal) && Given.IsFound)
    return {Outcome::of(IsEqual ? 0 : 1), Outcome::of(IsEqual ? 1 : 0)};
  if (IsEqual || IsUnequal)
    return Compared(IsEqual ? 1 : 0);
  if (Name.contains("cmp") || Name == "compare")
    return Compared(0);
  if (llvm::is_contained({"find", "rfind", "indexOf"}, Name) &&
      !From.Call->getType()->isPointerType())
    return {Outcome::of(0), Outcome::of(-1)};
  return {Outcome::of(1), Outcome::of(0)};
}

std::optional<Probe> probeOfSearch(const Producer &From) {
  if (From.Output || !From.Call->getType()->isScalarType())
    return std::nullopt;
  const GivenText Names = textGivenTo(*From.Call, From.Arguments, gl::namesExtensions);
  if (!Names.Text.empty()) {
    const auto [Yes, No] = resultsOf(From, Names, /*ComparesMany=*/true);
    return probeOfNames(Names.Text, Yes, No);
  }
  const GivenText Prefix = textGivenTo(*From.Call, From.Arguments, [](StringRef Text) {
    return Text.trim() == "OpenGL ES" || Text.trim() == "WebGL";
  });
  if (!Prefix.Text.empty())
    return Probe{[Results = resultsOf(From, Prefix, /*ComparesMany=*/false),
                  AsksWeb = Prefix.Text.contains("WebGL")](const World &In) {
      return (AsksWeb ? In.IsWeb : In.isEs()) ? Results.first : Results.second;
    }};
  return std::nullopt;
}

} // namespace opengl_tidy
