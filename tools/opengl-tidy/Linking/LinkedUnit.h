// Parses several source files as one translation unit, each with its own private names.

#ifndef OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_LINKEDUNIT_H
#define OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_LINKEDUNIT_H

#include "Engine/Job.h"
#include <memory>

namespace clang {
class ASTConsumer;
class CompilerInstance;
class CompilerInvocation;
class SourceLocation;
class SourceManager;
} // namespace clang

namespace opengl_tidy::runner {

/// Replaces the input of a command by a file that includes the job's linked files.
void includeLinkedFiles(const Job &Asked, clang::CompilerInvocation &Invocation);

/// At the end of each file, hides its macros and whatever else has no linkage.
std::unique_ptr<clang::ASTConsumer> makeSeparator(clang::CompilerInstance &Compiler);

/// The real path of the linked file that a place is in, or that includes it. Empty for none.
std::string linkedFileAt(clang::SourceLocation Where, const clang::SourceManager &SM);

} // namespace opengl_tidy::runner

#endif
