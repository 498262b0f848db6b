// What the preprocessor's directives in the user's files say, active or not.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_DIRECTIVES_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_DIRECTIVES_H

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"
#include <vector>

namespace clang {
class Preprocessor;
} // namespace clang

namespace opengl_tidy {

/// The files are lexed again, because clangd does not replay the branches that it skipped.
class Directives {
public:
  /// A macro that an `#if` around some code names.
  struct Condition {
    llvm::StringRef Macro;
    clang::SourceLocation Where;
    /// False if the code is in a later branch, or the macro is negated.
    bool IsRequired;
  };

  explicit Directives(clang::Preprocessor &Macros) : Macros(Macros) {}

  /// Where the user's own code includes a header of OpenGL ES; invalid if it never does.
  clang::SourceLocation esInclude(llvm::ArrayRef<clang::FileID> UserFiles);
  /// Innermost first.
  llvm::SmallVector<Condition, 4> conditionsAt(clang::SourceLocation Where);
  /// Also those around the definitions of the user's macros that the conditions name.
  llvm::SmallVector<Condition, 4> allConditionsAt(clang::SourceLocation Where);

private:
  struct Branch {
    unsigned Begin;
    unsigned End;
    int Parent;
    llvm::SmallVector<Condition, 2> Conditions;
  };
  struct File {
    std::vector<Branch> Branches;
    clang::SourceLocation EsInclude;
  };
  const File &read(clang::FileID Id);

  clang::Preprocessor &Macros;
  llvm::DenseMap<clang::FileID, File> Files;
};

} // namespace opengl_tidy

#endif
