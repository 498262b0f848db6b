// Spares Clang the function bodies of libraries that the analysis never looks into.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_LIBRARYBODIES_H
#define OPENGL_TIDY_RUNNER_ENGINE_LIBRARYBODIES_H

#include <memory>

namespace clang {
class ASTConsumer;
} // namespace clang

namespace opengl_tidy::runner {

/// Skips the bodies of plain functions in system headers and of glm, and does not instantiate a
/// library's templates unless an argument names something of the user's. Needs SkipFunctionBodies.
std::unique_ptr<clang::ASTConsumer> makeBodySkipper();

} // namespace opengl_tidy::runner

#endif
