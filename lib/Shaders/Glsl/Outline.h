// Where the words and directives of a shader stand.

#ifndef OPENGL_TIDY_SHADERS_GLSL_OUTLINE_H
#define OPENGL_TIDY_SHADERS_GLSL_OUTLINE_H

#include "llvm/ADT/StringRef.h"
#include <optional>
#include <string>
#include <vector>

namespace opengl_tidy::glsl {

struct VersionDirective {
  int Number;
  bool IsEs;
  bool IsCompatibility;
  /// Of the number.
  size_t Offset;
};

/// glslang tells the line of an error but not its column, and a stringified shader is all one
/// line. So it is given each word on a line of its own.
class Outline {
public:
  /// The text must outlive this.
  explicit Outline(llvm::StringRef Text);

  /// The text with the added line breaks, and without its `#line` directives.
  const std::string &spread() const { return Spread; }
  /// Without the comments.
  std::vector<llvm::StringRef> words() const;
  /// The place of an error on a line of spread(), counted from 1, that may name a word.
  size_t offsetOf(size_t Line, llvm::StringRef Named) const;
  /// The first mention outside any brackets, which is its declaration; else the first at all.
  std::optional<size_t> declarationOf(llvm::StringRef Name) const;
  /// Whether the word stands where the preprocessor may have left it out.
  bool isConditional(llvm::StringRef Name) const;

  std::optional<VersionDirective> Version;
  bool HasExtension = false;
  bool HasInclude = false;
  /// Tests a macro that some drivers define and others do not.
  bool DependsOnDriver = false;

private:
  struct Word {
    llvm::StringRef Text;
    bool IsNested;
    bool IsConditional;
  };

  size_t readDirective(size_t Start);
  void copy(size_t Begin, size_t End);
  size_t offsetOf(const Word &Each) const { return Each.Text.data() - Text.data(); }

  llvm::StringRef Text;
  std::string Spread;
  std::vector<size_t> LineStarts{0};
  std::vector<Word> Words;
  int OpenConditions = 0;
};

} // namespace opengl_tidy::glsl

#endif
