// The names of objects that a call is given.

#ifndef OPENGL_TIDY_ANALYSIS_NAMES_NAMEUSES_H
#define OPENGL_TIDY_ANALYSIS_NAMES_NAMEUSES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

struct NameUse {
  Value Name;
  /// The parameter that is the name, or points to it.
  unsigned Index;
  /// What the command takes it for.
  gl::ObjectKind Kind;
};

bool takesNames(const gl::Command &C);
/// One for each alternative, without 0 and other numbers. Of an array whose length is unknown, the
/// first element stands for all.
llvm::SmallVector<NameUse, 2> namesGivenTo(const GlCall &Call);

/// Whether the call works on whatever is bound, and so changes or reads that object.
bool editsBoundObject(const CallSite &Site);

/// For a look-up of a location and a glUseProgram.
/// Whether the programs are two parameters of one function, two members of one class, or one
/// member of two objects, and neither is a record of what is in use.
bool areSiblings(Model &File, const Value::Source &Lookup, const GlCall &Use);
/// Whether both are made by methods, of objects that are two parameters of one function.
bool areOfTwoParameters(const Value::Source &Lookup, const GlCall &Use);

} // namespace opengl_tidy

#endif
