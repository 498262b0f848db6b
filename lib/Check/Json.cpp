// Reads the JSON files that users keep.

#include "Check/Json.h"

namespace opengl_tidy {

/// LLVM's parser recurses without a limit, and our files are shallow.
static bool isNestedTooDeeply(llvm::StringRef Text) {
  constexpr int MaxDepth = 200;
  int Depth = 0;
  bool IsInString = false;
  for (size_t At = 0; At < Text.size() && Depth <= MaxDepth; ++At) {
    const char Next = Text[At];
    if (Next == '\\')
      ++At;
    else if (Next == '"')
      IsInString = !IsInString;
    else if (!IsInString)
      Depth += (Next == '[' || Next == '{') - (Next == ']' || Next == '}');
  }
  return Depth > MaxDepth;
}

llvm::Expected<llvm::json::Value> parseJsonFile(llvm::StringRef Contents) {
  Contents.consume_front("\xEF\xBB\xBF");
  if (isNestedTooDeeply(Contents))
    return llvm::createStringError("it is nested too deeply");
  llvm::Expected<llvm::json::Value> Parsed = llvm::json::parse(Contents);
  if (!Parsed)
    return llvm::createStringError("it is not JSON: " + llvm::toString(Parsed.takeError()));
  return Parsed;
}

} // namespace opengl_tidy
