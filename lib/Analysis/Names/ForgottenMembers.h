// Members and globals that get a name, and lose it without its deletion.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_FORGOTTENMEMBERS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_FORGOTTENMEMBERS_H

#include "Analysis/Model.h"
#include "Analysis/Ownership/NameEffects.h"

namespace opengl_tidy {

struct ForgottenMember {
  const NameEffect *Creation;
  const Function *Destructor;
  /// If the destructor deletes the start of an array: how many of how many.
  int64_t Deleted = 0;
  int64_t Made = 0;
};

/// Those that a class creates, and that neither its destructor nor a method for the purpose frees.
std::vector<ForgottenMember> forgottenMembers(Model &File);

/// Likewise for a struct whose destructor is a function such as `mesh_destroy(Mesh *)`.
std::vector<ForgottenMember> forgottenFields(Model &File);

struct OverwrittenName {
  const NameEffect *Creation;
  const Function *In;
};

/// Those that a function replaces on each call, with no regard for the name that is there.
std::vector<OverwrittenName> overwrittenNames(Model &File);

/// As `glDeleteBuffers(2, &first)` does, which takes the next field too.
bool deletesAdjacentFields(const Function &F, Ownership &Owners);

} // namespace opengl_tidy

#endif
