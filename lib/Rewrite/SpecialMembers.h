// Writes the copies and moves of classes that own GL names.

#ifndef OPENGL_TIDY_REWRITE_SPECIALMEMBERS_H
#define OPENGL_TIDY_REWRITE_SPECIALMEMBERS_H

#include "Analysis/Ownership/Classes.h"
#include "Rewrite/MovePlan.h"
#include "Rewrite/Rewriter.h"

namespace opengl_tidy {

class SpecialMembers {
public:
  explicit SpecialMembers(Model &File) : File(File), Text(File) {}

  struct Rewrite {
    Fix Edits;
    bool HasMoveConstructor = false;
    bool HasMoveAssignment = false;
  };
  /// Deletes the copies, which are Impossible if they are to stay as they are, and adds the moves
  /// that the class lacks if both go.
  Rewrite forbidCopies(const Wrapper &Owner, CopyOperation Constructor, CopyOperation Assignment);
  /// Gives a defaulted move a body.
  Fix writeOut(const Wrapper &Owner, const clang::CXXMethodDecl &Move);
  /// Makes std::exchange, std::move and std::swap available at a place.
  Fix includeUtility(clang::SourceLocation For);

private:
  using Lines = std::vector<std::string>;

  std::string indentUnit(const Wrapper &Owner) const;
  Lines moveConstructor(const Wrapper &Owner, const MovePlan &Plan, std::string Head) const;
  Lines moveAssignment(const Wrapper &Owner, const MovePlan &Plan, const std::string &Head) const;
  Fix addMembers(const Wrapper &Owner, const Lines &Added) const;
  Fix markDeleted(const clang::CXXMethodDecl &Copy) const;
  /// From the end of a function's declarator to the end of its body or `= default;`.
  std::optional<Edit> definitionOf(const clang::FunctionDecl &Declared) const;

  Model &File;
  Rewriter Text;
  llvm::DenseSet<clang::FileID> Including;
};

} // namespace opengl_tidy

#endif
