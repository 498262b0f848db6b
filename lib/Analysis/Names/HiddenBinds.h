// Methods that bind an object only to work on it, and leave their caller's binding changed.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_HIDDENBINDS_H
#define OPENGL_TIDY_ANALYSIS_NAMES_HIDDENBINDS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// One run of such a method.
struct HiddenBinding {
  const Frame *Method;
  /// In order, each with the unbind that follows it, if any.
  struct Bind {
    const Event *At;
    const Event *Unbind = nullptr;
  };
  llvm::SmallVector<Bind, 2> Binds;
  const Event *FirstEdit;
  /// The last of the edits and unbinds.
  const Event *Last;
  bool SelectsUnit = false;

  /// The call, in the method's own body, that is the event or leads to it.
  const clang::Expr *stepTo(const Event &At) const;
};

/// WithCreators includes constructors and other methods that make an object.
std::vector<HiddenBinding> hiddenBindings(Model &File, bool WithCreators);

} // namespace opengl_tidy

#endif
