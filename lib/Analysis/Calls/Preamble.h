// What differs in clangd, which parses a file's headers ahead of it, as a preamble, and skips the
// function bodies of libraries.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_PREAMBLE_H
#define OPENGL_TIDY_ANALYSIS_CALLS_PREAMBLE_H

#include "clang/AST/ASTContext.h"

namespace opengl_tidy {

/// The file that the runner precompiles, which holds only directives of the user's files. Its
/// folder does not exist, so no quoted #include is found beside it.
constexpr llvm::StringLiteral PreambleName = "/<opengl-tidy>/preamble";

/// The files of the preamble that are not the system's, in the order of inclusion.
std::vector<clang::FileID> userFilesInPreamble(const clang::SourceManager &SM);

/// The top-level declarations to analyse. clangd offers those of the open file only; those of the
/// user's headers are added if the preamble has to do with OpenGL, as loading them takes time.
std::vector<clang::Decl *> declarationsInView(clang::ASTContext &Context);

/// Whether a definition in the preamble did not compile. Such an error does not stop the checks.
bool hasErrorsInPreamble(const clang::FunctionDecl &Definition);

/// Whether this is an instance of a library template whose body was skipped, and may call the
/// user's constructors, destructors or operators.
bool hidesCallsOfUserCode(const clang::FunctionDecl &Instance);

} // namespace opengl_tidy

#endif
