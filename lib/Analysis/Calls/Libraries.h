// What functions of well-known libraries do to OpenGL, as their bodies are not in view.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_LIBRARIES_H
#define OPENGL_TIDY_ANALYSIS_CALLS_LIBRARIES_H

#include "clang/AST/Decl.h"

namespace opengl_tidy {

enum class LibraryEffect : uint8_t {
  Unknown,         ///< Not a library that we know: it may read and change any state.
  None,            ///< Leaves OpenGL alone.
  RunsCallbacks,   ///< Polls events, and so may run any function whose address was taken.
  SwitchesContext, ///< Makes a context current.
};

LibraryEffect libraryEffect(const clang::FunctionDecl &Function);

/// The C and C++ libraries, POSIX and the compiler's built-ins.
bool isStandardLibrary(const clang::FunctionDecl &Function);

/// The name under which calls of a window library's function or entry point are recorded, such as
/// "glfwWindowHint" or "QSurfaceFormat::setVersion"; empty for all others.
std::string windowFunctionName(const clang::ValueDecl &Callee);

/// How a function of GLU, glm or Qt is given the bounds of a projection.
enum class ProjectionForm : uint8_t {
  Perspective,         ///< angle, aspect, near, far
  InfinitePerspective, ///< angle, aspect, near
  PerspectiveOfSize,   ///< angle, width, height, near, far
  Frustum,             ///< left, right, bottom, top, near, far
  Ortho,               ///< The same; near and far may be left out
};
std::optional<ProjectionForm> projectionFunction(const clang::FunctionDecl &Callee);

} // namespace opengl_tidy

#endif
