// What the moves of a class that owns GL names have to do, member by member.

#ifndef OPENGL_TIDY_REWRITE_MOVEPLAN_H
#define OPENGL_TIDY_REWRITE_MOVEPLAN_H

#include "Analysis/Model.h"
#include "Analysis/Ownership/Ownership.h"

namespace opengl_tidy {

/// The text of each step. A move assignment swaps, so that it needs no GL call of its own.
struct MovePlan {
  std::vector<std::string> Initializers;
  std::vector<std::string> ConstructorBody;
  /// None if some member cannot be assigned.
  std::optional<std::vector<std::string>> AssignmentBody;
};

/// None if the class has a member whose move cannot be written with confidence.
std::optional<MovePlan> planMoves(Model &File, const Wrapper &Owner, llvm::StringRef Source);

/// What a moved-from member of this type is set to: "0", "nullptr" or "{}".
llvm::StringRef emptyValueOf(clang::QualType Type);

} // namespace opengl_tidy

#endif
