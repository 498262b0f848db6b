// The stretches of a program in which no context is current, or no functions are loaded.

#ifndef OPENGL_TIDY_ANALYSIS_CONTEXTS_ABSENCES_H
#define OPENGL_TIDY_ANALYSIS_CONTEXTS_ABSENCES_H

#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// One stretch, and what happens in it on all its paths although it needs a context.
struct Absence {
  enum Reason : uint8_t {
    NotYetCurrent,
    Released,
    Destroyed,
    NewThread,
    WidgetConstructor,
    WidgetDestructor,
    NotLoaded,
  };
  struct Need {
    /// A GL call, a loader, a call of one of Qt's wrappers, or the destruction of a container.
    const Event *At;
    /// The GL call that it is or leads to, if any.
    const CallSite *Call;
    /// The outermost destructor that began within the stretch and led here, if any.
    const Event *Destructor;
  };

  Reason Why;
  /// What began the stretch, if a call did.
  const clang::Expr *Cause = nullptr;
  /// What ended it, if a call in view did.
  const clang::Expr *Remedy = nullptr;
  llvm::SmallVector<Need, 1> Needs = {};
  /// The loader that ran in it, unless it runs again later. What follows it is not listed.
  const Event *Loader = nullptr;
};

/// Only those with a need or a loader.
std::vector<Absence> contextAbsences(Model &File);

/// The row of the function that an event calls or enters; else null.
const ContextCall *contextCallAt(Model &File, const Event &At);
/// Whether the event runs code, unseen, that is likely enough to take one of these steps.
bool mayTakeStep(Model &File, const Event &At, uint16_t Steps);

} // namespace opengl_tidy

#endif
