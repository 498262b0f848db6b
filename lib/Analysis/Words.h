// What the words in an identifier suggest.

#ifndef OPENGL_TIDY_ANALYSIS_WORDS_H
#define OPENGL_TIDY_ANALYSIS_WORDS_H

#include "llvm/ADT/StringRef.h"

namespace opengl_tidy {

/// Whether a name such as `onResize` or `row_bytes` has one of the words, which are in lower case
/// and separated by spaces.
bool hasWord(llvm::StringRef Name, llvm::StringRef Words);

} // namespace opengl_tidy

#endif
