// Turns the strings that the analysis followed into text.

#include "Shaders/Texts.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "Shaders/Glsl/Compiler.h"
#include "Shaders/Provenance.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/Sequence.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxTextPieces = 4096;
constexpr size_t MaxTextVariants = 32;
constexpr int64_t MaxSourceStrings = 256;

const Expr *writtenArgument(const Visit &At, unsigned Index) {
  if (Index >= At.Arguments.size())
    return nullptr;
  if (At.Site)
    return &At.Site->argument(Index);
  // An operator's object is written before its arguments.
  if (const auto *Call = dyn_cast_or_null<CallExpr>(At.Call))
    return Call->getNumArgs() < At.Arguments.size()
               ? nullptr
               : Call->getArg(Call->getNumArgs() - At.Arguments.size() + Index);
  const auto *Construct = dyn_cast_or_null<CXXConstructExpr>(At.Call);
  return Construct && Index < Construct->getNumArgs() ? Construct->getArg(Index) : nullptr;
}

bool isTextType(QualType Type) {
  return (Type->isPointerType() && Type->getPointeeType()->isCharType()) || isCharArray(Type) ||
         isStringClass(Type) || isStringViewClass(Type);
}

static bool isTextArgument(const Expr *Written) {
  return Written && isTextType(Written->getType());
}

bool takesText(const Visit &At) {
  return llvm::any_of(llvm::seq<unsigned>(0, At.Arguments.size()),
                      [&](unsigned Index) { return isTextArgument(writtenArgument(At, Index)); });
}

Choices Texts::argument(const Visit &At, unsigned Index) {
  const Expr *Written = writtenArgument(At, Index);
  if (At.Site)
    return Analysed.memory().textAt(At.Before, At.Arguments[Index]);
  return isTextArgument(Written)
             ? Analysed.memory().textOf(At.Before, At.Arguments[Index], *Written)
             : Choices();
}

bool Texts::readFile(const Term *Path, const Term *Limit, Reading &Into) {
  Reading Named;
  read(Path, Use::Path, Named);
  // The folder of a program's data is often found at run time, and the rest of the path is fixed.
  StringRef Known = StringRef(Named.Text.bytes()).substr(Named.KnownFrom);
  if (!Named.IsKnown)
    Known = Known.ltrim('/').contains('/') ? Known.ltrim('/') : "";
  const auto Pieces = llvm::reverse(Named.Text.pieces());
  const auto Last = llvm::find_if(Pieces, [](const auto &Each) { return Each.Literal; });
  const StringLiteral *Literal = Last == Pieces.end() ? nullptr : Last->Literal;
  const ShaderFiles::Found *Found =
      Files.find(Known, Literal ? Literal->getBeginLoc() : SourceLocation());
  if (!Found || (Limit && Limit->Is == Term::Integer && Limit->Number < Found->File.getSize()))
    return false;
  Into.Text.append({0, Literal, 0, Found->File}, Found->Contents->getBuffer());
  return true;
}

/// What `readFile("sky.vert")` gives where its body is out of view.
bool Texts::readPresumedFile(const Term *Unknown, Reading &Into) {
  const Producer *From = producerOfWhole(Unknown);
  if (!From || !From->At || !From->Callee || isInSystemHeader(*From->Callee))
    return false;
  SmallVector<Choices, 1> Paths;
  for (unsigned Index = 0; Index < From->Arguments.size(); ++Index)
    if (const Choices Path = argument(*From->At, Index); !Path.empty() && From->Output != Index)
      Paths.push_back(Path);
  // A function named for reading any file has no reason to add to the text.
  const StringRef Name = nameOf(From->Callee);
  const bool OnlyReads =
      hasWord(Name, "file") && llvm::all_of(wordsOf(Name), [](StringRef Word) {
        return hasWord(
            Word, "file read load get slurp entire whole all text contents content to as string");
      });
  Into.HasFile |= OnlyReads;
  Into.Text.IsPresumed |= !OnlyReads;
  return Paths.size() == 1 && Paths[0].size() == 1 && readFile(Paths[0][0].What, nullptr, Into);
}

static std::optional<std::string> bytesOf(const StringLiteral &Literal) {
  if (Literal.getCharByteWidth() == 1)
    return Literal.getString().split('\0').first.str();
  std::string Bytes;
  for (unsigned Index = 0; Index < Literal.getLength(); ++Index) {
    if (Literal.getCodeUnit(Index) > 0x7F)
      return std::nullopt;
    Bytes += static_cast<char>(Literal.getCodeUnit(Index));
  }
  return Bytes;
}

bool Texts::readPiece(const Term *What, Use As, Reading &Into) {
  const bool IsSlice = hasForm(What, TextForm::Slice);
  if (What->Is == Term::Text || IsSlice) {
    const auto *Literal = (IsSlice ? What->Left : What)->entity<StringLiteral>();
    const std::optional<std::string> Bytes = bytesOf(*Literal);
    const size_t Start = IsSlice ? What->Right->Left->Number : 0;
    if (Bytes)
      Into.Text.append({0, Literal, Start},
                       StringRef(*Bytes).substr(Start, IsSlice ? What->Right->Right->Number : -1));
    return Bytes.has_value();
  }
  if (hasForm(What, TextForm::Digits) || hasForm(What, TextForm::Character)) {
    const bool IsKnown = What->Left->Is == Term::Integer;
    const int64_t Number = IsKnown ? What->Left->Number : 0;
    const bool IsIndex = As == Use::Name && StringRef(Into.Text.bytes()).ends_with("[");
    const bool IsDigits = hasForm(What, TextForm::Digits);
    if (IsDigits || Number != 0)
      Into.Text.append({0, nullptr}, IsDigits ? std::to_string(Number)
                                              : std::string(1, static_cast<char>(Number)));
    return IsKnown || (IsDigits && IsIndex);
  }
  Into.HasFile |= isFileText(What);
  if (As != Use::Source || What->isZero())
    return What->isZero();
  return isFileText(What) ? readFile(What->Left, What->Right, Into) : readPresumedFile(What, Into);
}

void Texts::read(const Term *What, Use As, Reading &Into) {
  SmallVector<const Term *, 8> Pending{What};
  for (size_t Count = 0; !Pending.empty(); ++Count) {
    if (Count > MaxTextPieces || Into.Text.bytes().size() > glsl::Shader::MaxLength) {
      Into.IsKnown = false;
      Into.KnownFrom = Into.Text.bytes().size();
      return;
    }
    const Term *Next = Pending.pop_back_val();
    if (hasForm(Next, TextForm::Joined)) {
      Pending.append({Next->Right, Next->Left});
    } else if (!readPiece(Next, As, Into)) {
      Into.IsKnown = false;
      Into.KnownFrom = Into.Text.bytes().size();
    }
  }
}

std::optional<SourceText> Texts::name(const Term *What) {
  Reading Named;
  read(What, Use::Name, Named);
  return Named.IsKnown && !Named.Text.bytes().empty() ? std::optional(Named.Text) : std::nullopt;
}

/// Where reading a file fails, the text is empty or lost. Those paths say nothing of the shader.
TextVariants Texts::withoutFailures(std::vector<Reading> Readings) {
  const bool HasFile = llvm::any_of(Readings, [](const Reading &Each) { return Each.HasFile; });
  TextVariants Result;
  for (Reading &Each : Readings) {
    Each.Text.truncate(Each.Text.bytes().find('\0'));
    const StringRef Bytes = Each.Text.bytes();
    if ((HasFile && !Each.HasFile && !Bytes.contains("main")) || (Each.IsKnown && Bytes.empty()))
      continue;
    const bool IsKnown = Each.IsKnown && Bytes.size() <= glsl::Shader::MaxLength;
    Result.push_back({IsKnown ? std::optional(std::move(Each.Text)) : std::nullopt, Each.When});
  }
  if (Result.empty())
    Result.push_back({std::nullopt, Always});
  return Result;
}

TextVariants Texts::source(Choices Characters, Condition When) {
  std::vector<Reading> Readings;
  for (const Choice &Each : Characters) {
    Readings.emplace_back().When = Analysed.domain().both(When, Each.When);
    read(Each.What, Use::Source, Readings.back());
  }
  return withoutFailures(std::move(Readings));
}

TextVariants Texts::fileAt(Choices Characters, Condition When) {
  Domain &D = Analysed.domain();
  const auto Contents = [&](const Choice &Path) {
    return D.of(textTerm(D, TextForm::File, Path.What));
  };
  return source(Analysed.memory().map(Characters, Contents), When);
}

/// Length is absent where the string is terminated.
void Texts::readWithLength(const Term *What, const Value &Length, Reading &Into) {
  const size_t Start = Into.Text.bytes().size();
  read(What, Use::Source, Into);
  const auto IsWhole = [&](const Choice &Each) {
    return hasForm(Each.What, TextForm::Length) && Each.What->Left == What;
  };
  if (const std::optional<int64_t> Count = Length.integer())
    Into.Text.truncate(*Count < 0 ? SIZE_MAX : Start + *Count);
  else if (Length.exists() && !isFileText(What) && !Into.Text.IsPresumed &&
           !(Into.HasFile && producerOfWhole(What)))
    Into.IsKnown &= llvm::all_of(Length.choices(), IsWhole);
}

TextVariants Texts::sourceOf(const GlCall &Call) {
  Domain &D = Analysed.domain();
  const StringRef Role = Call.is(gl::Cmd::ShaderSource) ? "string" : "strings";
  const Value Lengths = Call.argument("length");
  const bool HasLengths = Lengths.exists() && Lengths.integer() != 0;
  const std::optional<int64_t> Count = Call.argument("count").integer();
  if (!Count || *Count > MaxSourceStrings)
    return withoutFailures({});
  std::vector<Reading> Readings(1);
  Readings.front().When = Call.when();
  for (int64_t Index = 0; Index < *Count; ++Index) {
    std::vector<Reading> Longer;
    const Choices Pointer = Call.element(Role, Index).choices();
    for (const Choice &Each : Analysed.memory().textAt(Call.visit().Before, Pointer))
      for (const Reading &Start : Readings) {
        const Condition When = D.both(Start.When, Each.When);
        if (When == Never)
          continue;
        if (Longer.size() == MaxTextVariants)
          return withoutFailures({});
        Longer.emplace_back(Start).When = When;
        readWithLength(Each.What, HasLengths ? Call.under(When).element("length", Index) : Value(),
                       Longer.back());
      }
    Readings = std::move(Longer);
  }
  return withoutFailures(std::move(Readings));
}

} // namespace opengl_tidy
