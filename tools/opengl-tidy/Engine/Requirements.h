// What a file needs of a context, as it passes from a worker to `opengl-tidy requirements`.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_REQUIREMENTS_H
#define OPENGL_TIDY_RUNNER_ENGINE_REQUIREMENTS_H

#include "Analysis/Versions/Requirements.h"
#include "Engine/Job.h"

namespace opengl_tidy::runner {

/// The option that asks for them, and the extra that holds them, packed.
constexpr llvm::StringLiteral RequirementsKey = "requirements";

struct RequirementAt {
  Requirement::Topic About = Requirement::Desktop;
  std::string Name;
  std::string Needs;
  Place Where;

  template <class F> void fields(F &Each) { Each(About, Name, Needs, Where); }
};

} // namespace opengl_tidy::runner

#endif
