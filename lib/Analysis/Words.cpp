// What the words in an identifier suggest.

#include "Analysis/Words.h"
#include "Analysis/Versions/Probes.h"
#include "llvm/ADT/StringExtras.h"

namespace opengl_tidy {

bool hasWord(llvm::StringRef Name, llvm::StringRef Words) {
  return llvm::any_of(wordsOf(Name), [&](llvm::StringRef Own) {
    return llvm::is_contained(llvm::split(Words, ' '), Own.rtrim("0123456789"));
  });
}

} // namespace opengl_tidy
