// Which events of a timeline need a context, or a loader, to do their work.

#ifndef OPENGL_TIDY_ANALYSIS_CONTEXTS_NEEDS_H
#define OPENGL_TIDY_ANALYSIS_CONTEXTS_NEEDS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// Whether the call goes through a pointer that is null until a loader has run: one of glad, GLEW
/// or gl3w, or with OfQt one that the object inherits from Qt.
bool needsLoader(Model &File, const CallSite &Site, bool OfQt);

/// The field that an event's object is; null if it is none.
const clang::FieldDecl *fieldOfObject(const Event &At);

/// Follows one timeline, to know which containers and smart pointers are empty.
class ContextNeeds {
public:
  explicit ContextNeeds(Model &File) : File(File) {}

  /// None if the event needs no context; else the GL call that it is or leads to, which is null for
  /// one of Qt's wrappers. Destructor is the one that the event is part of, if any.
  std::optional<const CallSite *> at(const Event &At, const Event *Destructor);
  void pass(const Event &At);

private:
  bool mayBeFreedElsewhere(const Event &Call);
  bool isEmptiedElsewhere(const Event &At);

  Model &File;
  /// By address.
  llvm::DenseMap<const Term *, Condition> Emptied;
};

} // namespace opengl_tidy

#endif
