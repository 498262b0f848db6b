/// GLSL that does not compile or link.
///
/// ## What it finds
///
/// The text that reaches `glShaderSource`, `glCreateShaderProgramv` or Qt's `QOpenGLShaderProgram`
/// is compiled with glslang, Khronos's reference compiler. The finding is at the line and column in
/// the literal or the shader's file.
///
/// - The first compile error of each shader.
/// - A `#version` that the target lacks.
/// - Stages that do not fit: an input that the stage before does not declare, or an input, uniform
///   or block that the two declare differently; a missing `main` or function body.
/// - A step that is left out, whatever the text: a shader that gets no source, is not compiled or
///   is attached to nothing, and a program that is used without being linked.
///
/// Text is followed through literals, stringifying macros, arrays of pieces, `std::string`,
/// `std::string_view`, `QString`, `QByteArray`, string streams, `sprintf` and helpers. A file
/// counts if its path is a constant, or ends in a constant folder and name, and the code reads it
/// whole, as with `std::ifstream`, `fread`, `SDL_LoadFile` or `QFile`, or with a function out of
/// view whose name says no more than that, such as `readFile`.
///
/// ## Why it matters
///
/// The program does not link, so nothing that uses it is drawn. Some drivers accept what the
/// specification forbids, and then the mistake shows only on other machines.
///
/// ## Example
///
/// ```c
/// GLuint make_tint(void) {
///   const char *text = "#version 330 core\n"
///                      "out vec4 colour;\n"
///                      "void main() { colour = vec3(1.0, 0.5, 0.0); }\n";
///   return glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_tint(void) {
///   const char *text = "#version 330 core\n"
///                      "out vec4 colour;\n"
///                      "void main() { colour = vec4(1.0, 0.5, 0.0, 1.0); }\n";
///   return glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
/// }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// The check is silent if any piece of the text is unknown or passes through code that is out of
/// view, and if the shader has `#include`, needs an extension that glslang lacks or tests a
/// driver's macro. It is also silent on a shader of more than 1 MiB, and on one that glslang cannot
/// finish in two seconds and 512 MiB; after five of those, on the rest of the file. glslang runs in
/// a child process, so it cannot crash the tool.
///
/// ## Options
///
/// A shader's file is looked for beside the source file, and then in the folders of
/// `opengl.ShaderPaths`, such as `assets/shaders;tools/glsl`. A relative folder is looked for
/// upward from the source file. Under these folders the start of a path may be left out:
/// `data/glsl/sky.vert` is also found as `glsl/sky.vert` and as `sky.vert`. Last, a bare name is
/// tried in a folder `shaders`, `Shaders`, `shader` or `glsl` beside the source file, and a path
/// with a folder in it from the four folders above the source file, within its repository. If a
/// file is not found and a folder of the option does not exist, a message says so; it fails no run.

#include "Analysis/Callers.h"
#include "Check/GlCheck.h"
#include "Shaders/Glsl/Linker.h"
#include "Shaders/Glsl/Versions.h"
#include "Shaders/Linking.h"
#include "Shaders/MissingSteps.h"
#include "llvm/ADT/SetOperations.h"

using namespace clang;

namespace opengl_tidy {
namespace {

constexpr llvm::StringLiteral MissingStepWordings[] = {
    "the shader has been given no text, so it does not compile; call glShaderSource first",
    "the shader has not been compiled, so its program does not link; call glCompileShader first",
    ("a shader that was compiled for this program is not attached, so the stage is missing; call "
     "glAttachShader first"),
    ("the program has two vertex shaders and no fragment shader, so nothing is drawn with it; "
     "create one of them as GL_FRAGMENT_SHADER"),
    "the program has not been linked, so nothing is drawn with it; call glLinkProgram first",
};

class ShaderSource : public GlCheck {
  void checkFile() override {
    Programs &Shaders = model().programs();
    llvm::MapVector<const Visit *, SmallVector<const ShaderText *, 1>> ByCall;
    for (const ShaderText &Text : Shaders.shaderTexts())
      if (Text.Source && !Text.Source->IsPresumed && Shaders.compile(Text))
        ByCall[Text.At].push_back(&Text);
    for (const auto &[At, Variants] : ByCall)
      for (const ShaderText *Text : Variants)
        if (!checkVersion(*Text) || Text->Compiled->Words.Version)
          checkCompiles(*Text, Variants);
    for (const auto &[Identity, Built] : Shaders.all())
      checkProgram(Built);
    for (const MissingStep &Each : findMissingSteps(model()))
      if (Each.Is != MissingStep::Stage || !HasCompileError)
        report(Each.At.site(), MissingStepWordings[Each.Is])
            .note(Each.Maker->getExprLoc(), "it is made here");
  }

  Finding &reportIn(const ShaderText &Text, size_t Offset, StringRef Message) {
    return report(model().programs().locate(Text, Offset), Message);
  }

  void noteUse(Finding &Found, const Visit &At, StringRef What) {
    Found.note(placeInMainFile(At, model().sources()), What);
  }

  /// Whether the code has a text that the platform does take, for when this one is not used.
  bool hasFallback(const ShaderText &Text, const Platform &Runs) {
    Programs &Shaders = model().programs();
    return llvm::any_of(Shaders.shaderTexts(), [&](const ShaderText &Other) {
      return Other.Kind == Text.Kind && Other.Compiled &&
             glsl::takesVersion(Runs.lowest(), *Other.Compiled) &&
             (&rootOf(*Other.At) != &rootOf(*Text.At) ||
              !model().paths().implies(Text.When, Other.When));
    });
  }

  bool checkVersion(const ShaderText &Text) {
    const glsl::Shader &Glsl = *Text.Compiled;
    if (!glsl::isRealVersion(Glsl))
      return false;
    const Target Here =
        Text.At->Site ? model().targetAt(GlCall(model().flow(), *Text.At, Text.When)) : target();
    const bool IsGiven = Here.source() == Target::Source::Option;
    for (const Platform &Runs : Here.platforms()) {
      // Headers tell the family at most, and only some drivers refuse the oldest versions.
      const bool IsSure =
          Here.source() == Target::Source::Headers
              ? Here.platforms().size() == 1 && Runs.Family == gl::Api::Es && !Glsl.IsEs
              : !Runs.IsAssumed &&
                    (IsGiven || Glsl.IsEs || Glsl.Version >= 140 || Runs.Family != gl::Api::Core);
      const bool IsImplied = !Glsl.Words.Version && (Runs.Family != gl::Api::Core || Glsl.IsEs);
      const std::string Newest = glsl::newestVersion(Runs.lowest());
      if (!IsSure || IsImplied || Newest.empty() || glsl::takesVersion(Runs.lowest(), Glsl) ||
          hasFallback(Text, Runs))
        continue;
      // One request for too old a context is one mistake, however many shaders need more.
      const bool IsRequested = Here.source() == Target::Source::Request;
      if (IsRequested && !TooNew.insert(Runs.name() + ' ' + glsl::versionOf(Glsl)).second)
        return true;
      Finding &Found =
          Glsl.Words.Version
              ? reportIn(
                    Text, Glsl.Words.Version->Offset,
                    "%0 need not have #version %1, so the shader fails to compile there; write "
                    "it for #version %2")
              : reportIn(Text, 0,
                         "%0 need not have GLSL %1, which a shader without #version is in, so it "
                         "fails to compile there; write it for #version %2");
      Found << glsl::describe(Runs.lowest()) << glsl::versionOf(Glsl)
            << Newest + (IsRequested ? ", or ask for a context that has it" : "");
      noteUse(Found, *Text.At, "the text is given to the shader here");
      Found.note(Here.location(), "the context is requested here");
      return true;
    }
    return false;
  }

  void checkCompiles(const ShaderText &Text, ArrayRef<const ShaderText *> Variants) {
    const std::optional<glsl::Error> &Error = Text.Compiled->CompileError;
    if (!Error)
      return;
    // The piece may only have been paired with another that the program never picks for it.
    const SourceText::Piece &Faulty = Text.Source->pieceAt(Error->Offset);
    for (const ShaderText *Other : Variants)
      if (!Other->Compiled->CompileError &&
          llvm::any_of(Other->Source->pieces(), [&](auto &P) { return P.hasSameSource(Faulty); }))
        return;
    HasCompileError = true;
    const bool NeedsVersion =
        !Text.Compiled->Words.Version && (StringRef(Error->Message).contains("this version") ||
                                          Text.Compiled->Words.declarationOf("layout"));
    Finding &Found =
        reportIn(Text, Error->Offset,
                 "the %0 shader does not compile (%1), so nothing is drawn with it; %2")
        << glsl::infoOf(*Text.Kind).Name << Error->Message
        << (NeedsVersion ? "start it with a #version line" : "correct the GLSL");
    noteUse(Found, *Text.At, "the text is given to the shader here");
  }

  static std::vector<glsl::LinkError> errorsOf(ArrayRef<const ShaderText *> Texts) {
    std::vector<const glsl::Shader *> Compiled;
    for (const ShaderText *Text : Texts)
      Compiled.push_back(Text->Compiled);
    return glsl::link(Compiled);
  }

  /// Each stage may pick its text by a test of its own, with the same outcome for all of them.
  void checkProgram(const Program &Built) {
    const auto Sets = linkedSets(Built, model().programs(), model().paths());
    llvm::SmallPtrSet<const ShaderText *, 8> Linkable;
    for (const std::vector<const ShaderText *> &Texts : Sets)
      if (errorsOf(Texts).empty())
        Linkable.insert(Texts.begin(), Texts.end());
    for (const std::vector<const ShaderText *> &Texts : Sets)
      if (!llvm::set_is_subset(Texts, Linkable))
        checkLinks(Texts, *Built.Links.back());
  }

  void checkLinks(ArrayRef<const ShaderText *> Texts, const Visit &Link) {
    const auto TextOf = [&](const glsl::Shader *Glsl) {
      return *llvm::find_if(Texts, [&](const ShaderText *Each) { return Each->Compiled == Glsl; });
    };
    for (const glsl::LinkError &Error : errorsOf(Texts)) {
      Finding &Found =
          reportIn(*TextOf(Error.In), Error.Offset, "%0, so the program does not link; %1")
          << Error.Message << Error.Advice;
      if (Error.Other)
        Found.note(model().programs().locate(*TextOf(Error.Other), Error.OtherOffset),
                   "the " + glsl::infoOf(Error.Other->Kind).Name + " shader has this");
      noteUse(Found, Link, "the program is built here");
    }
  }

  bool HasCompileError = false;
  llvm::StringSet<> TooNew;
};

} // namespace

OPENGL_DEFINE_CHECK(ShaderSource)

} // namespace opengl_tidy
