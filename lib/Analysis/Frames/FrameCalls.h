// The functions of window libraries that start, end and time a frame.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_FRAMECALLS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_FRAMECALLS_H

#include "clang/AST/Decl.h"

namespace opengl_tidy {

/// Whether a function, or a loader's pointer, presents a window's back buffer.
bool isSwap(const clang::ValueDecl &Callee);

/// Whether a main loop may use the function as its test.
bool asksIfWindowIsOpen(const clang::FunctionDecl &Callee);
bool pollsEvents(const clang::FunctionDecl &Callee);

bool readsClock(const clang::FunctionDecl &Callee);
/// Whether the function lets another thread go on, or waits for one or for time to pass.
bool waitsOrSignals(const clang::FunctionDecl &Callee);

bool loadsImage(const clang::ValueDecl &Callee);
/// Any of the last three, whose calls a timeline shows also in a helper with no GL in it.
bool mattersToFrames(const clang::FunctionDecl &Callee);

/// Whether a function is a method, or a lambda in one, of a class derived from the named one.
bool isInSubclassOf(const clang::FunctionDecl &Function, llvm::StringRef Base);

enum class FrameRole : uint8_t {
  None,
  Paints,   ///< One call is a whole frame.
  TakesPart ///< Called on every frame, among others.
};

/// The role of a toolkit's virtual method, and of a handler of its paint event.
FrameRole frameRoleOf(const clang::FunctionDecl &Method);
/// The role of the function that is given to this one as its first argument.
FrameRole roleOfCallbackOf(const clang::FunctionDecl &Registrar);

} // namespace opengl_tidy

#endif
