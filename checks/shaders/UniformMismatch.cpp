/// A name or a `glUniform*` call that does not fit the GLSL.
///
/// ## What it finds
///
/// Shaders are followed to their program, and the program to its locations, through fields and
/// helpers such as `setMat4("model", m)`. Qt's `QOpenGLShaderProgram` counts too.
///
/// - A uniform, block or attribute name that the program lacks, also a wrong member or index.
/// - A `glUniform*` call of the wrong type or size, or with a count for what is no array.
/// - A location that is looked up in one program and used with another.
/// - An integer or `double` attribute fed as floats, or the reverse.
///
/// A name that is declared but unused is no mistake. Nor is a look-up whose result is tested, a
/// name inside `#if`, one that a shared helper also finds in another program, or one that a class
/// offers to whichever shader its constructor is given. A wrapper's test does not excuse its
/// caller's name if that is close to one that nothing looks up.
///
/// ## Why it matters
///
/// An unknown name gives location -1, and OpenGL silently ignores what is written there. A wrong
/// type fails with `GL_INVALID_OPERATION`. Either way the uniform stays 0, which for a matrix or a
/// colour means that nothing shows.
///
/// ## Example
///
/// ```c
/// GLuint make_fade(void) {
///   const char *text = "#version 330 core\n"
///                      "uniform float fade;\n"
///                      "out vec4 colour;\n"
///                      "void main() { colour = vec4(fade); }\n";
///   GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
///   glProgramUniform1i(program, glGetUniformLocation(program, "fade"), 1);
///   return program;
/// }
/// ```
///
/// ## Use instead
///
/// ```c
/// GLuint make_fade(void) {
///   const char *text = "#version 330 core\n"
///                      "uniform float fade;\n"
///                      "out vec4 colour;\n"
///                      "void main() { colour = vec4(fade); }\n";
///   GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
///   glProgramUniform1f(program, glGetUniformLocation(program, "fade"), 1.0f);
///   return program;
/// }
/// ```
///
/// ## Fix
///
/// Suggested: a misspelt name becomes the nearest one that the program has.
///
/// ## Limits
///
/// Every shader of the program has to be known and to compile;
/// [opengl-shader-source](shader-source.md) says how the text is found. A helper in another file
/// that is given only shaders or their paths, such as `loadProgram("sky.vert", "sky.frag")`, is
/// taken to build a program of just those. Programs and locations are followed through a map
/// where `[]` or `at` is given a known key.

#include "Analysis/Callers.h"
#include "Check/GlCheck.h"
#include "Shaders/Linking.h"
#include "Shaders/MissingNames.h"
#include "Shaders/Setters.h"
#include "Shaders/VertexInputs.h"

using namespace clang;

namespace opengl_tidy {
namespace {

StringRef resourceName(Resource Kind) {
  constexpr llvm::StringLiteral Names[] = {"uniform", "attribute", "uniform block",
                                           "storage block"};
  return Names[static_cast<size_t>(Kind)];
}

class UniformMismatch : public GlCheck {
  void checkFile() override {
    Programs &Shaders = model().programs();
    for (const MissingName &Missing : missingNames(model(), Shaders))
      reportName(Missing);
    VertexInputs Inputs(model(), Shaders);
    for (const Timeline &Run : model().timelines())
      for (const Event &Step : Run.Events) {
        if (Step.does(gl::Action::AttribPointer) || Step.does(gl::Action::AttribFormat))
          checkAttribute(Step.call(), Inputs.fedBy(Step.call()));
        else if (const std::optional<UniformWrite> Write = uniformWriteOf(Step))
          checkWrite(*Write);
      }
  }

  void reportName(const MissingName &Missing) {
    const StringRef Name = Missing.Name.bytes();
    const Visit &At = *Missing.Query.At;
    const SourceLocation Word = Missing.Name.locate(Missing.WordStart, model().context());
    Finding &Found = report(Word.isValid() ? Word : At.Call->getExprLoc(),
                            "the program has no %0 '%1', so %2; %3")
                     << resourceName(Missing.Query.Sought) << printable(Name);
    if (Missing.Query.Sought == Resource::Uniform)
      Found << "what is set through it is silently ignored";
    else
      Found << (Missing.Query.Sought == Resource::Attribute ? "the shader does not get its data"
                                                            : "its buffer is never attached");
    Found << adviceFor(Missing);
    if (Missing.Declarer) {
      const StringRef Declared =
          Missing.Nearest.empty() ? Missing.Why.At->publicName() : Missing.Nearest;
      const size_t Offset = Missing.Declarer->Compiled->Words.declarationOf(Declared).value_or(0);
      Found.note(model().programs().locate(*Missing.Declarer, Offset),
                 "'" + Declared + "' is declared here");
    } else {
      Found.note(placeInMainFile(*Missing.Shaders.back()->At, model().sources()),
                 "the program gets its GLSL here");
    }
    if (!model().sources().isInMainFile(Found.Where))
      Found.note(placeInMainFile(At, model().sources()), "the name is looked up here");
    const StringRef Wrong = Name.substr(Missing.WordStart, Missing.WordLength);
    if (!Missing.Nearest.empty() && !Missing.Actual && Word.isValid() && Word.isFileID() &&
        StringRef(model().sources().getCharacterData(Word)).starts_with(Wrong))
      Found.suggestFix(Fix({Word, Word.getLocWithOffset(Wrong.size()), Missing.Nearest.str()}),
                       "change it to '" + Missing.Nearest + "', if that is what was meant");
  }

  static std::string printable(StringRef Name) {
    std::string Text;
    llvm::raw_string_ostream Stream(Text);
    llvm::printEscapedString(Name.take_front(200), Stream);
    return Text;
  }

  static std::string adviceFor(const MissingName &Missing) {
    const glsl::Variable *At = Missing.Why.At;
    if (Missing.Why.Result == glsl::Lookup::BlockMember)
      return "it lies in the block '" + At->TypeName + "', so write it to that block's buffer";
    if (Missing.Why.Result != glsl::Lookup::NoSuchName)
      return "name one value within '" + At->Name + "', whose type is " + At->type();
    if (Missing.Actual)
      return ("look it up as the " + resourceName(*Missing.Actual) + " that it is").str();
    if (Missing.Nearest.empty())
      return "declare it in the GLSL, or remove the look-up";
    return ("use '" + Missing.Nearest + "'").str();
  }

  /// A setter is not wrong for being given the wrong name, so the finding goes to its caller.
  Finding &reportWrite(const UniformWrite &Write, const Declaration &Uniform, StringRef Message) {
    const Visit &At = *Write.At;
    const Expr *Caller = At.Call;
    for (const Frame *In = At.In; In->Caller && In->Call && In->Runs->Size < MaxSetterSize &&
                                  In->Runs->Decl->getNumParams() > 1 && takesName(*In->Runs->Decl);
         In = In->Caller)
      Caller = In->Call;
    Finding &Found = report(Caller->getExprLoc(), Message).about(*At.Call);
    if (Caller != At.Call)
      Found.note(At.Call->getExprLoc(), "the value is set here");
    noteDeclaration(Found, Uniform, At);
    return Found;
  }

  static constexpr unsigned MaxSetterSize = 150;

  static bool takesName(const FunctionDecl &Helper) {
    return llvm::any_of(Helper.parameters(), [](const ParmVarDecl *Each) {
      return isTextType(Each->getType().getNonReferenceType());
    });
  }

  void noteDeclaration(Finding &Found, const Declaration &Declared, const Visit &Use) {
    Found.note(model().programs().locate(*Declared.In, *Declared.Global),
               "'" + Declared.Global->Name + "' is declared here");
    if (!model().sources().isInMainFile(Found.Where))
      Found.note(placeInMainFile(Use, model().sources()), "it is called from here");
  }

  void checkWrite(const UniformWrite &Write) {
    std::vector<Declaration> Uniforms = uniformsSetBy(Write, model().programs());
    if (checkProgram(Write, Uniforms))
      return;
    llvm::erase_if(Uniforms, [](const Declaration &Each) { return !Each.Global->IsUsed; });
    if (Uniforms.empty())
      return;
    const Declaration &First = Uniforms.front();
    const glsl::Variable &Leaf = *First.Part.Leaf;
    if (llvm::none_of(Uniforms, [&](const Declaration &U) { return takes(*U.Part.Leaf, Write); })) {
      reportWrite(
          Write, First,
          "%0 does not fit the %1 '%2', so the call fails with GL_INVALID_OPERATION and the "
          "uniform keeps its value; %3")
          << Write.Command << Leaf.TypeName << First.Part.Name
          << (Write.At->Site ? "use " + fittingCommand(Leaf, Write.Command)
                             : "pass a value of that type");
      return;
    }
    const int64_t Count = Write.Count.integer().value_or(1);
    const auto IsSingle = [](const Declaration &Each) { return Each.Part.Leaf->Sizes.empty(); };
    if (Count > 1 && llvm::all_of(Uniforms, IsSingle)) {
      reportWrite(Write, First,
                  "the count is %0 but '%1' is a single %2, so the call fails with "
                  "GL_INVALID_OPERATION and the uniform keeps its value; pass 1")
          << Count << First.Part.Name << Leaf.TypeName;
      return;
    }
    // OpenGL ignores what lies past the end, so only a count in the wrong unit is a mistake.
    const auto IsInWrongUnit = [&](const Declaration &Each) {
      const int64_t Length = IsSingle(Each) ? 0 : Each.Part.Leaf->Sizes.back();
      const int64_t Numbers = Length * Write.Rows * Write.Columns;
      return Count > Length && Length > 0 && (Count == Numbers || Count == Numbers * 4);
    };
    if (llvm::all_of(Uniforms, IsInWrongUnit))
      reportWrite(
          Write, First,
          "the count %0 is in components or bytes, not elements of the %1 '%2', so a driver "
          "may read past the data; pass %3")
          << Count << Leaf.type() << First.Part.Name << Leaf.Sizes.back();
  }

  bool checkProgram(const UniformWrite &Write, ArrayRef<Declaration> Uniforms) {
    Programs &Shaders = model().programs();
    if (!Write.Location.exists() ||
        llvm::any_of(Uniforms, [](const Declaration &Each) { return Each.Global->Location >= 0; }))
      return false;
    const auto AreAllBuilt = [&](const Provenance::Terms &Names) {
      return !Names.empty() && llvm::all_of(Names, [&](const Term *Each) {
        const Program *Built = Shaders.find(Each);
        return (Built && Built->Made) || !Shaders.shadersOf(Each).empty();
      });
    };
    const Provenance::Terms Current = Shaders.identify(Write.Program.choices());
    std::optional<NameQuery> Query;
    for (const Term *Origin : Shaders.origins().of(Write.Location.choices())) {
      Query = nameQueryOf(Origin, Shaders);
      const Provenance::Terms Asked =
          Query ? Shaders.identify(Query->Program) : Provenance::Terms();
      if (llvm::any_of(Asked, [&](const Term *Each) { return Current.contains(Each); }) ||
          !AreAllBuilt(Asked))
        return false;
    }
    if (!Query || !AreAllBuilt(Current) || areTwins(Write.Program.choices(), Query->Program))
      return false;
    Finding &Found = report(placeInMainFile(*Write.At, model().sources()),
                            "this location belongs to another program than the one that is set, so "
                            "the call changes some other uniform or fails; use a location of that "
                            "program, or make the other one current")
                         .about(*Write.At->Call)
                         .note(Query->At->Call->getExprLoc(), "the location is looked up here");
    if (Write.At->Site && !Write.Command.starts_with("glProgram"))
      if (const auto Use = Event(model().flow(), *Write.At).state().get(Cell::Program).setter())
        Found.note(*Use, "the current program is chosen here");
    return true;
  }

  /// One function that is analysed twice builds its program twice.
  bool areTwins(Choices A, Choices B) {
    Programs &Shaders = model().programs();
    const std::vector<const ShaderText *> Left = Shaders.shadersOf(A);
    const std::vector<const ShaderText *> Right = Shaders.shadersOf(B);
    return !Left.empty() && llvm::equal(Left, Right, [](const ShaderText *X, const ShaderText *Y) {
      return X->Compiled == Y->Compiled;
    });
  }

  void checkAttribute(const GlCall &Call, std::vector<Declaration> Inputs) {
    const auto [Family, Form] = gl::command(Call.id()).Name.split("Attrib");
    const StringRef Letter =
        Form.starts_with("I") || Form.starts_with("L") ? Form.take_front() : "";
    const auto Fits = [&](const Declaration &Each) {
      return attributeLetter(*Each.Global) == Letter;
    };
    llvm::erase_if(Inputs, [](const Declaration &Each) { return !Each.Global->IsUsed; });
    if (Inputs.empty() || llvm::any_of(Inputs, Fits))
      return;
    const glsl::Variable &Input = *Inputs.front().Global;
    Finding &Found =
        report(Call.site(), "%0 does not fit the %1 attribute '%2', so the shader reads "
                            "garbage; use %3")
        << Call.command() << Input.TypeName << Input.Name
        << Family + "Attrib" + attributeLetter(Input) + Form.drop_front(Letter.size());
    noteDeclaration(Found, Inputs.front(), Call.visit());
  }
};

} // namespace

OPENGL_DEFINE_CHECK(UniformMismatch)

} // namespace opengl_tidy
