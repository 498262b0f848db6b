// Where the words and directives of a shader stand.

#include "Shaders/Glsl/Outline.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace opengl_tidy::glsl {

static bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }
static bool isLineEnd(char C) { return C == '\n' || C == '\r'; }

static size_t continuationLength(StringRef Text) {
  if (Text.starts_with("\\\r\n"))
    return 3;
  return Text.starts_with("\\\n") ? 2 : 0;
}

/// 0 if the text does not start with a comment.
static size_t commentLength(StringRef Text) {
  if (Text.starts_with("/*")) {
    const size_t End = Text.find("*/", 2);
    return End == StringRef::npos ? Text.size() : End + 2;
  }
  size_t Length = 0;
  while (Text.starts_with("//") && Length < Text.size() && !isLineEnd(Text[Length]))
    Length += std::max<size_t>(1, continuationLength(Text.drop_front(Length)));
  return Length;
}

/// A name, a number, a bracket or a run of operators.
static size_t wordLength(StringRef Text) {
  const bool IsNumber = llvm::isDigit(Text.drop_front(Text.size() > 1 && Text[0] == '.').front());
  const auto IsOperator = [](char C) { return StringRef("+-*%<>=!&|^~?:").contains(C); };
  const auto Continues = [&](size_t At) {
    if (!IsNumber && !isWordCharacter(Text[0]))
      return (IsOperator(Text[0]) || Text[0] == '/') && IsOperator(Text[At]);
    const bool IsSign = (Text[At] == '+' || Text[At] == '-') && llvm::toLower(Text[At - 1]) == 'e';
    return isWordCharacter(Text[At]) || (IsNumber && (Text[At] == '.' || IsSign));
  };
  size_t Length = 1;
  while (Length < Text.size() && Continues(Length))
    ++Length;
  return Length;
}

void Outline::copy(size_t Begin, size_t End) {
  for (size_t At = Begin; At < End; ++At) {
    Spread += Text[At];
    if (Text[At] == '\n')
      LineStarts.push_back(At + 1);
  }
}

size_t Outline::readDirective(size_t Start) {
  llvm::SmallVector<StringRef, 8> Parts;
  size_t At = Start + 1;
  while (At < Text.size() && !isLineEnd(Text[At])) {
    const StringRef Rest = Text.drop_front(At);
    size_t Length = std::max(commentLength(Rest), continuationLength(Rest));
    if (Length == 0 && !llvm::isSpace(Rest.front())) {
      Length = wordLength(Rest);
      Parts.push_back(Rest.take_front(Length));
    }
    At += std::max<size_t>(Length, 1);
  }
  const StringRef Name = Parts.empty() ? "" : Parts.front();
  if (Name != "line")
    copy(Start, At);
  if (int Number = 0;
      Name == "version" && !Version && Parts.size() > 1 && !Parts[1].getAsInteger(10, Number))
    Version = {Number, Number == 100 || Parts.back() == "es", Parts.back() == "compatibility",
               static_cast<size_t>(Parts[1].data() - Text.data())};
  HasExtension |= Name == "extension";
  HasInclude |= Name == "include";
  OpenConditions += static_cast<int>(Name.starts_with("if")) - static_cast<int>(Name == "endif");
  for (const StringRef Part : Parts) {
    Words.push_back({Part, true, OpenConditions > 0});
    if (Name.starts_with("if") || Name == "elif")
      DependsOnDriver |=
          Part.starts_with("GL_") && Part != "GL_ES" && Part != "GL_FRAGMENT_PRECISION_HIGH";
  }
  return At;
}

Outline::Outline(StringRef Text) : Text(Text) {
  bool IsLineEmpty = true;
  bool IsContinued = false;
  int Depth = 0;
  for (size_t At = 0; At < Text.size();) {
    const StringRef Rest = Text.drop_front(At);
    const char First = Rest.front();
    if (First == '#' && IsLineEmpty) {
      At = readDirective(At);
      continue;
    }
    size_t Length = std::max(commentLength(Rest), continuationLength(Rest));
    if (Length == 0 && llvm::isSpace(First)) {
      Length = 1;
      IsLineEmpty |= isLineEnd(First);
    } else if (Length == 0) {
      Length = wordLength(Rest);
      if (!IsLineEmpty && !IsContinued && First != '#') {
        Spread += '\n';
        LineStarts.push_back(At);
      }
      IsLineEmpty = false;
      Depth -= static_cast<int>(First == ')' || First == '}');
      Words.push_back({Rest.take_front(Length), Depth > 0, OpenConditions > 0});
      Depth += static_cast<int>(First == '(' || First == '{');
    }
    IsContinued = First == '\\';
    copy(At, At + Length);
    At += Length;
  }
}

std::vector<StringRef> Outline::words() const {
  std::vector<StringRef> Result;
  Result.reserve(Words.size());
  for (const Word &Each : Words)
    Result.push_back(Each.Text);
  return Result;
}

size_t Outline::offsetOf(size_t Line, StringRef Named) const {
  if (Words.empty())
    return 0;
  const size_t Index = std::clamp<size_t>(Line, 1, LineStarts.size()) - 1;
  const auto FirstFrom = [&](size_t Offset) {
    return llvm::partition_point(Words, [&](const Word &Each) { return offsetOf(Each) < Offset; });
  };
  const auto First = std::min(FirstFrom(LineStarts[Index]), Words.end() - 1);
  const auto End = Index + 1 < LineStarts.size() ? FirstFrom(LineStarts[Index + 1]) : Words.end();
  // An error is often found only at the end of the call or declaration that has it.
  for (auto Each = std::max(End, First + 1); Each != Words.begin();) {
    if ((--Each)->Text == Named)
      return offsetOf(*Each);
    if (Each < First && Each->Text == ";")
      break;
  }
  return offsetOf(*First);
}

std::optional<size_t> Outline::declarationOf(StringRef Name) const {
  std::optional<size_t> Nested;
  for (const Word &Each : Words) {
    if (Each.Text == Name && !Each.IsNested)
      return offsetOf(Each);
    if (Each.Text == Name && !Nested)
      Nested = offsetOf(Each);
  }
  return Nested;
}

bool Outline::isConditional(StringRef Name) const {
  return llvm::any_of(Words, [&](const Word &W) { return W.IsConditional && W.Text == Name; });
}

} // namespace opengl_tidy::glsl
