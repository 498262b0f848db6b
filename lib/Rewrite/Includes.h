// Adds an #include to a file.

#ifndef OPENGL_TIDY_REWRITE_INCLUDES_H
#define OPENGL_TIDY_REWRITE_INCLUDES_H

#include "Rewrite/Rewriter.h"

namespace opengl_tidy {

/// Makes the file of a place include a standard header, such as "utility", before that place.
/// Empty if it already does.
Fix includeStandardHeader(Model &File, llvm::StringRef Header, clang::SourceLocation Before);

} // namespace opengl_tidy

#endif
