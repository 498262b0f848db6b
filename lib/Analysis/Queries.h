// Short questions about calls that many checks ask.

#ifndef OPENGL_TIDY_ANALYSIS_QUERIES_H
#define OPENGL_TIDY_ANALYSIS_QUERIES_H

#include "Analysis/Model.h"

namespace opengl_tidy {

class Event;
class Fact;

namespace gl {
struct InternalFormat;
} // namespace gl

using InstanceTest = llvm::function_ref<bool(const GlCall &)>;

/// Whether the file has such a call.
bool hasCall(Model &File, llvm::ArrayRef<gl::Cmd> Commands);
bool hasCall(Model &File, gl::Action Does);
bool hasCall(Model &File, llvm::function_ref<bool(const CallSite &)> Accepts);

/// Whether some instance of one call, or of all such calls in the file, passes a test.
bool hasInstance(Model &File, const CallSite &Site, InstanceTest Accepts);
bool hasInstance(Model &File, gl::Cmd Command, InstanceTest Accepts);
bool hasInstance(Model &File, gl::Action Does, InstanceTest Accepts);

/// Whether the file has `main` and calls no code of its program that is out of view.
bool isWholeProgram(Model &File);

/// Visits the events whose values are those of one run: not the later passes of an endless loop.
void forEachConcreteEvent(const Timeline &Run, llvm::function_ref<void(const Event &)> Visit);

/// Whether an expression is a statement of a block, so that nothing reads its value.
bool isResultDiscarded(Model &File, const clang::Stmt &Call, const clang::FunctionDecl &In);

/// Whether the function is named after the command, as in a binding for a scripting language or a
/// layer that traces. It has to pass on what it is given, so advice to call another is of no use.
bool isPassedOn(const CallSite &Site);

/// For calls of one timeline.
bool isEarlier(const GlCall &First, const GlCall &Second);
/// Whether the call gives its object storage, mutable or immutable.
bool allocates(const GlCall &Call);
/// Null if the call has no such argument, or its value is unknown.
const gl::InternalFormat *internalFormatOf(const GlCall &Call);
/// The binding that gives a call its object, or that a bind replaces.
Fact bindingOf(const GlCall &Call);

/// Whether a value took such a step on the way from its origin.
bool passedThrough(const Value &Traced, Trail::Kind How);

} // namespace opengl_tidy

#endif
