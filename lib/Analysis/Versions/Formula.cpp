// Tests of the major and minor version, as they are written.

#include "Analysis/Versions/Formula.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"

using namespace clang;

namespace opengl_tidy {

/// Stands for a wanted major or minor that is not a constant.
constexpr int64_t SomeNumber = 3;

std::optional<VersionFormula::Comparison> VersionFormula::comparisonIn(const Stmt &S) {
  const auto *Test = dyn_cast<BinaryOperator>(&S);
  if (!Test || !Test->isComparisonOp() || Test->getOpcode() == BO_Cmp)
    return std::nullopt;
  // `version[2] >= '5'`
  const auto *Element = dyn_cast<ArraySubscriptExpr>(Test->getLHS()->IgnoreParenCasts());
  const auto *Digit = dyn_cast<CharacterLiteral>(Test->getRHS()->IgnoreParenCasts());
  if (Element && Digit && Digit->getValue() >= '0' && Digit->getValue() <= '9' &&
      Sources.of(*Element->getBase()).Is == Origin::VersionText)
    if (const auto Index = foldInteger(*Element->getIdx(), Context); Index == 0 || Index == 2)
      return Comparison{Index == 0 ? Origin::Major : Origin::Minor, Test->getOpcode(),
                        Digit->getValue() - '0'};
  const auto Bound = [&](const Expr *E) { return foldInteger(*E, Context).value_or(SomeNumber); };
  if (const Origin::Kind Part = partOf(*Test->getLHS()))
    return Comparison{Part, Test->getOpcode(), Bound(Test->getRHS())};
  if (const Origin::Kind Part = partOf(*Test->getRHS()))
    return Comparison{Part, BinaryOperator::reverseComparisonOp(Test->getOpcode()),
                      Bound(Test->getLHS())};
  return std::nullopt;
}

std::optional<bool> VersionFormula::holds(const Expr &E, int64_t Major, int64_t Minor) {
  const Expr *Bare = E.IgnoreParenImpCasts();
  if (const auto *Not = dyn_cast<UnaryOperator>(Bare); Not && Not->getOpcode() == UO_LNot) {
    const std::optional<bool> Inner = holds(*Not->getSubExpr(), Major, Minor);
    return Inner ? std::optional(!*Inner) : std::nullopt;
  }
  if (const auto *Both = dyn_cast<BinaryOperator>(Bare); Both && Both->isLogicalOp()) {
    const std::optional<bool> Left = holds(*Both->getLHS(), Major, Minor);
    const std::optional<bool> Right = holds(*Both->getRHS(), Major, Minor);
    if (!Left || !Right)
      return Left ? Left : Right;
    return Both->getOpcode() == BO_LAnd ? *Left && *Right : *Left || *Right;
  }
  const std::optional<Comparison> Test = comparisonIn(*Bare);
  if (!Test)
    return std::nullopt;
  const int64_t Above = (Test->Part == Origin::Major ? Major : Minor) - Test->Bound;
  if (Above == 0)
    return llvm::is_contained({BO_EQ, BO_LE, BO_GE}, Test->Opcode);
  return Test->Opcode == BO_NE || (Above > 0 ? Test->Opcode == BO_GT || Test->Opcode == BO_GE
                                             : Test->Opcode == BO_LT || Test->Opcode == BO_LE);
}

Origin::Kind VersionFormula::partOf(const Expr &E) {
  const Origin::Kind Is = Sources.of(E).Is;
  if (Is == Origin::Major || Is == Origin::Minor)
    return Is;
  const auto Words = wordsOf(nameOf(referencedDecl(E)));
  const auto Has = [&](StringRef Word) { return llvm::is_contained(Words, Word); };
  if ((!Has("gl") && !Has("opengl") && !Has("gles")) || Has("major") == Has("minor") ||
      foldInteger(E, Context))
    return Origin::None;
  return Has("major") ? Origin::Major : Origin::Minor;
}

} // namespace opengl_tidy
