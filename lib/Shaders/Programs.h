// The shaders and programs that a file builds.

#ifndef OPENGL_TIDY_SHADERS_PROGRAMS_H
#define OPENGL_TIDY_SHADERS_PROGRAMS_H

#include "Analysis/Model.h"
#include "Shaders/Glsl/Compiler.h"
#include "Shaders/Provenance.h"
#include "Shaders/Texts.h"

namespace opengl_tidy {

/// One text that a shader may be given.
struct ShaderText {
  /// The call that gives it.
  const Visit *At;
  Condition When;
  std::optional<glsl::Stage> Kind;
  /// Absent if it is not known in full.
  std::optional<SourceText> Source;
  mutable const glsl::Shader *Compiled = nullptr;
};

struct Program {
  struct Attachment {
    const Visit *At;
    /// One of them applies. Empty for a shader of which nothing is known.
    llvm::SmallVector<const ShaderText *, 1> Texts;
  };

  /// The glCreate* call, if that is in view.
  const Visit *Made = nullptr;
  std::vector<Attachment> Attachments;
  llvm::SmallVector<const Visit *, 2> Links;
  /// glProgramParameteri, glBindAttribLocation and the like.
  llvm::SmallVector<const Visit *, 2> Settings;
  /// Code out of view may set it up further.
  bool IsOpen = false;
  /// Its shaders are exchanged, so not all of them are linked together.
  bool IsRebuilt = false;
};

/// Covers the GL calls, Qt's QOpenGLShaderProgram, and helpers out of view that are given nothing
/// but shaders. No GLSL is compiled until it is asked for.
class Programs {
public:
  Programs(Model &File, llvm::ArrayRef<std::string> ShaderPaths);

  Provenance &origins() { return Sources; }
  Texts &texts() { return Strings; }
  const std::deque<ShaderText> &shaderTexts() const { return AllTexts; }
  const llvm::MapVector<const Term *, Program> &all() const { return Built; }

  /// The programs that a name, or the address of a Qt program, may stand for.
  Provenance::Terms identify(Choices Name);
  /// Null unless it is built in view.
  const Program *find(const Term *Identity) const;
  /// Every shader of every program that the name may stand for; none unless all are understood.
  std::vector<const ShaderText *> shadersOf(Choices Name);
  std::vector<const ShaderText *> shadersOf(const Term *Identity);

  /// Null if the text or the stage is unknown.
  const glsl::Shader *compile(const ShaderText &Text);
  /// Falls back on the call that gives the text.
  clang::SourceLocation locate(const ShaderText &Text, size_t Offset) const;
  clang::SourceLocation locate(const ShaderText &Text, const glsl::Variable &Declared) const {
    return locate(Text, Text.Compiled->offsetOf(Declared));
  }

private:
  using TextList = llvm::SmallVector<const ShaderText *, 1>;

  void noteGlCall(const Event &Step);
  void noteQtCall(const Event &Step, llvm::StringRef Method);
  void noteUnseenCall(const Event &Step);
  TextList addTexts(const Visit &At, const TextVariants &Variants, Choices Type, bool IsQt);
  TextList addSource(const Visit &At, Choices Shader, const TextVariants &Variants);
  TextList textsOf(const Visit &At, Choices Shader);
  TextList presumedTexts(const Term *Name);
  const glsl::Shader &compileAs(const ShaderText &Text, glsl::Dialect In);

  Model &File;
  Provenance Sources;
  Texts Strings;
  std::deque<ShaderText> AllTexts;
  llvm::DenseMap<const Term *, TextList> TextsByShader;
  llvm::DenseMap<const Term *, Choices> QtShaderTypes;
  llvm::DenseMap<const Producer *, TextList> Presumed;
  llvm::MapVector<const Term *, Program> Built;
  llvm::StringMap<std::unique_ptr<glsl::Shader>> CompiledByText;
  unsigned TimesGivenUp = 0;
};

/// The method's name if the call is one of QOpenGLShaderProgram or QOpenGLShader; else empty.
llvm::StringRef qtShaderMethod(const Visit &At);

} // namespace opengl_tidy

#endif
