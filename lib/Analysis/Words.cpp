// What the words in an identifier suggest.

#include "Analysis/Words.h"
#include "llvm/ADT/StringExtras.h"

namespace opengl_tidy {

bool hasWord(llvm::StringRef Name, llvm::StringRef Words) {
  return llvm::any_of(wordsOf(Name), [&](llvm::StringRef Own) {
    return llvm::is_contained(llvm::split(Words, ' '), Own.rtrim("0123456789"));
  });
}

llvm::SmallVector<std::string, 4> wordsOf(llvm::StringRef Name) {
  llvm::SmallVector<std::string, 4> Words;
  for (size_t At = 0; At < Name.size(); ++At) {
    if (Name[At] == '_')
      continue;
    const bool EndsCapitals = At + 1 < Name.size() && llvm::isLower(Name[At + 1]);
    if (At == 0 || Name[At - 1] == '_' ||
        (llvm::isUpper(Name[At]) && (!llvm::isUpper(Name[At - 1]) || EndsCapitals)))
      Words.emplace_back();
    Words.back() += llvm::toLower(Name[At]);
  }
  return Words;
}

} // namespace opengl_tidy
