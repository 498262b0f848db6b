// What the words in an identifier suggest.

#ifndef OPENGL_TIDY_ANALYSIS_WORDS_H
#define OPENGL_TIDY_ANALYSIS_WORDS_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include <string>

namespace opengl_tidy {

/// Whether a name such as `onResize` or `row_bytes` has one of the words, which are in lower case
/// and separated by spaces.
bool hasWord(llvm::StringRef Name, llvm::StringRef Words);

/// In lower case: "has", "gl45" and "dsa" for hasGL45_DSA.
llvm::SmallVector<std::string, 4> wordsOf(llvm::StringRef Name);

} // namespace opengl_tidy

#endif
