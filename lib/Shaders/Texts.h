// Turns the strings that the analysis followed into text.

#ifndef OPENGL_TIDY_SHADERS_TEXTS_H
#define OPENGL_TIDY_SHADERS_TEXTS_H

#include "Analysis/Flow.h"
#include "Shaders/ShaderFiles.h"
#include "Shaders/SourceText.h"

namespace opengl_tidy {

/// One thing that a string may be. Text is absent if a piece of it is unknown.
struct TextVariant {
  std::optional<SourceText> Text;
  Condition When;
};
using TextVariants = llvm::SmallVector<TextVariant, 1>;

class Texts {
public:
  Texts(Flow &Analysed, const clang::SourceManager &SM, llvm::ArrayRef<std::string> ShaderPaths)
      : Analysed(Analysed), Files(SM, ShaderPaths) {}

  /// The characters of an argument of a GL call or any other; empty if it is no string.
  Choices argument(const Visit &At, unsigned Index);
  /// The name of something in a shader. An unknown index counts as 0.
  std::optional<SourceText> name(const Term *What);
  /// The arrays of strings and lengths of glShaderSource or glCreateShaderProgramv.
  TextVariants sourceOf(const GlCall &Call);
  TextVariants source(Choices Characters, Condition When);
  /// The contents of the file whose path these are.
  TextVariants fileAt(Choices Characters, Condition When);

  const ShaderFiles &files() const { return Files; }

private:
  enum class Use : uint8_t { Source, Name, Path };
  struct Reading {
    SourceText Text;
    bool IsKnown = true;
    /// Where the text goes on after the last piece that is unknown.
    size_t KnownFrom = 0;
    bool HasFile = false;
    Condition When = Always;
  };

  void read(const Term *What, Use As, Reading &Into);
  bool readPiece(const Term *What, Use As, Reading &Into);
  bool readFile(const Term *Path, const Term *Limit, Reading &Into);
  bool readPresumedFile(const Term *Unknown, Reading &Into);
  void readWithLength(const Term *What, const Value &Length, Reading &Into);
  static TextVariants withoutFailures(std::vector<Reading> Readings);

  Flow &Analysed;
  ShaderFiles Files;
};

/// The argument as it is written, for any recorded call. Null if that is not known.
const clang::Expr *writtenArgument(const Visit &At, unsigned Index);
bool isTextType(clang::QualType Type);
bool takesText(const Visit &At);

} // namespace opengl_tidy

#endif
