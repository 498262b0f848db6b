// Tests of the major and minor version, as they are written.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_FORMULA_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_FORMULA_H

#include "Analysis/Versions/Origins.h"

namespace opengl_tidy {

/// A formula over the major and minor version.
class VersionFormula {
public:
  VersionFormula(Origins &Sources, const clang::ASTContext &Context)
      : Sources(Sources), Context(Context) {}

  struct Comparison {
    Origin::Kind Part;
    clang::BinaryOperatorKind Opcode;
    int64_t Bound;
  };
  std::optional<Comparison> comparisonIn(const clang::Stmt &S);
  /// Unset where other conditions decide; those count as neutral.
  std::optional<bool> holds(const clang::Expr &E, int64_t Major, int64_t Minor);

private:
  Origin::Kind partOf(const clang::Expr &E);

  Origins &Sources;
  const clang::ASTContext &Context;
};

} // namespace opengl_tidy

#endif
