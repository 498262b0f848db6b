// Which storage blocks and images a shader reads and writes.

#include "Shaders/Glsl/Accesses.h"
#include "Shaders/Glsl/Outline.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

using llvm::ArrayRef;
using llvm::StringRef;

namespace opengl_tidy::glsl {

/// What follows the bracket that closes the first word.
static ArrayRef<StringRef> afterBrackets(ArrayRef<StringRef> Words, StringRef Close) {
  const StringRef Open = Words.front();
  for (int Depth = 0; !Words.empty();) {
    Depth += static_cast<int>(Words.front() == Open) - static_cast<int>(Words.front() == Close);
    Words = Words.drop_front();
    if (Depth == 0)
      break;
  }
  return Words;
}

static std::optional<int> bindingAmong(ArrayRef<StringRef> Qualifiers) {
  const auto *Word = llvm::find(Qualifiers, "binding");
  int Number = 0;
  if (Qualifiers.end() - Word < 4 || Word[2].getAsInteger(0, Number) ||
      (Word[3] != "," && Word[3] != ")"))
    return std::nullopt;
  return Number;
}

static void noteMention(StringRef Callee, ArrayRef<StringRef> Rest, MemoryAccess &Of) {
  if (Callee == "imageStore" || Callee.starts_with("imageAtomic") || Callee.starts_with("atomic")) {
    Of.Writes = true;
    return;
  }
  if (Of.IsImage) {
    Of.Reads |= Callee == "imageLoad";
    return;
  }
  while (Rest.size() > 2 && (Rest[0] == "[" || Rest[0] == ".")) {
    if (Rest[0] == "." && Rest[1] == "length")
      return;
    Rest = Rest[0] == "[" ? afterBrackets(Rest, "]") : Rest.drop_front(2);
  }
  const StringRef Operator = Rest.empty() ? "" : Rest.front().take_front(2);
  const bool Assigns = Operator.starts_with("=") && Operator != "==";
  Of.Reads |= !Assigns;
  Of.Writes |= Assigns ||
               llvm::is_contained({"+=", "-=", "*=", "/=", "|=", "&=", "^=", "++", "--"}, Operator);
}

void addMemoryAccesses(StringRef Text, MemoryAccesses &Into) {
  const std::vector<StringRef> All = Outline(Text).words();
  const ArrayRef<StringRef> Words = All;
  llvm::StringMap<size_t> Owners;
  size_t Start = 0;
  for (size_t At = 0; At + 2 < Words.size(); ++At) {
    const StringRef Word = Words[At];
    const ArrayRef<StringRef> Before = Words.slice(Start, At - Start);
    const bool IsUniform = llvm::is_contained(Before.take_back(6), "uniform");
    Into.HasSampler |= IsUniform && Word.contains("sampler");
    if (Word == ";" || Word == "}") {
      Start = At + 1;
    } else if (Word == "buffer" && Words[At + 2] == "{") {
      const ArrayRef<StringRef> Rest = afterBrackets(Words.drop_front(At + 2), "}");
      const size_t End = Words.size() - Rest.size();
      const bool HasInstance = !Rest.empty() && Rest.front() != ";";
      for (size_t Member = At + 3; !HasInstance && Member + 1 < End; ++Member)
        if (Words[Member] != "]" && llvm::is_contained({";", "[", ","}, Words[Member + 1]))
          Owners[Words[Member]] = Into.All.size();
      if (HasInstance)
        Owners[Rest.front()] = Into.All.size();
      Into.All.push_back({false, bindingAmong(Before)});
      At = End;
      Start = End + 1;
    } else if (IsUniform && (Word.starts_with("image") || Word.drop_front().starts_with("image"))) {
      Owners[Words[++At]] = Into.All.size();
      Into.All.push_back({true, bindingAmong(Before)});
    } else if (const auto Owner = Owners.find(Word);
               Owner != Owners.end() && At > 1 && Words[At - 1] != ".") {
      noteMention(Words[At - 1] == "(" ? Words[At - 2] : "", Words.drop_front(At + 1),
                  Into.All[Owner->second]);
    }
  }
}

} // namespace opengl_tidy::glsl
