// The shaders and programs that a file builds.

#include "Shaders/Programs.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// Each shader that glslang cannot finish costs seconds.
constexpr unsigned MaxTimesGivenUp = 5;

StringRef qtShaderMethod(const Visit &At) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(At.Callee);
  const StringRef Class = Method ? nameOf(Method->getParent()) : "";
  if (At.Object.empty() || (!Class.starts_with("QOpenGLShader") && !Class.starts_with("QGLShader")))
    return "";
  return isa<CXXConstructorDecl>(Method) ? Class : nameOf(Method);
}

Programs::Programs(Model &File, ArrayRef<std::string> ShaderPaths)
    : File(File), Sources(File.flow()), Strings(File.flow(), File.sources(), ShaderPaths) {
  const auto GivesText = [](const Event &Step) {
    const StringRef Method = qtShaderMethod(Step.visit());
    return Step.is(gl::Cmd::ShaderSource) || Method.starts_with("compileSource") ||
           Method.ends_with("GLShader");
  };
  // A shader may get its text in a function that is analysed after the one that attaches it.
  for (const bool IsFirstRound : {true, false})
    for (const Timeline &Run : File.timelines())
      for (const Event &Step : Run.Events) {
        if (GivesText(Step) != IsFirstRound)
          continue;
        if (Step.site())
          noteGlCall(Step);
        else if (const StringRef Method = qtShaderMethod(Step.visit()); !Method.empty())
          noteQtCall(Step, Method);
        else if (Step.isOpaque())
          noteUnseenCall(Step);
      }
}

Provenance::Terms Programs::identify(Choices Name) {
  Provenance::Terms Result;
  for (const Term *Each : Sources.of(Name)) {
    // A Qt object in a field has another address in each function.
    const bool IsField = Each->Is == Term::Address && Each->Left && Each->Right->Is == Term::Key;
    Result.insert(IsField ? Each->Right : Each);
  }
  return Result;
}

const Program *Programs::find(const Term *Identity) const {
  const auto *Found = Built.find(Identity);
  return Found == Built.end() ? nullptr : &Found->second;
}

static std::optional<glsl::Stage> stageOfQtType(int64_t Type) {
  using glsl::Stage;
  constexpr Stage ByBit[] = {Stage::Vertex,      Stage::Fragment,       Stage::Geometry,
                             Stage::TessControl, Stage::TessEvaluation, Stage::Compute};
  for (const auto [Bit, Kind] : llvm::enumerate(ByBit))
    if (Type == 1 << Bit)
      return Kind;
  return std::nullopt;
}

Programs::TextList Programs::addTexts(const Visit &At, const TextVariants &Variants, Choices Type,
                                      bool IsQt) {
  TextList Result;
  for (const Choice &Each : Type) {
    // Qt's flags are a class, which is made from the enumerator.
    const Producer *Flags = IsQt ? Each.What->producer() : nullptr;
    const Term *Number = Flags && Flags->Arguments.size() == 1 && Flags->Arguments[0].size() == 1
                             ? Flags->Arguments[0][0].What
                             : Each.What;
    std::optional<glsl::Stage> Kind;
    if (Number->Is == Term::Integer)
      Kind = IsQt ? stageOfQtType(Number->Number) : glsl::stageOfShaderType(Number->Number);
    for (const TextVariant &Variant : Variants)
      if (const Condition When = File.paths().both(Variant.When, Each.When); When != Never)
        Result.push_back(&AllTexts.emplace_back(ShaderText{&At, When, Kind, Variant.Text}));
  }
  return Result;
}

static const Visit *makerOfShaderObject(const Term *Name, gl::Cmd Command) {
  const Producer *From = Name->producer();
  return From && From->Site && From->Site->is(Command) ? From->At : nullptr;
}

Programs::TextList Programs::addSource(const Visit &At, Choices Shader,
                                       const TextVariants &Variants) {
  TextList Result;
  const Provenance::Terms Names = identify(Shader);
  for (const Term *Name : Names) {
    const Visit *Made = makerOfShaderObject(Name, gl::Cmd::CreateShader);
    const Choices Type = Made ? Made->Arguments.front() : QtShaderTypes.lookup(Name);
    // With several shaders in one field, nothing says which of them gets which text.
    const bool IsSure = !Type.empty() && (Names.size() == 1 || Shader.size() > 1);
    TextVariants Possible = Variants;
    for (const Choice &Each : Shader)
      for (TextVariant &Variant : Possible)
        if (Each.What == Name)
          Variant.When = File.paths().both(Variant.When, Each.When);
    Result = addTexts(At, Possible, IsSure ? Type : File.flow().domain().unknown(), !Made);
    llvm::append_range(TextsByShader[Name], Result);
  }
  return Result;
}

Programs::TextList Programs::textsOf(const Visit &At, Choices Shader) {
  TextList Result;
  for (const Term *Name : identify(File.flow().domain().restrict(Shader, At.Before.Path))) {
    TextList Given = TextsByShader.lookup(Name);
    if (Given.empty())
      Given = presumedTexts(Name);
    if (const Visit *Made = makerOfShaderObject(Name, gl::Cmd::CreateShader); Made && Given.empty())
      Given = addTexts(At, {{std::nullopt, Always}}, Made->Arguments.front(), /*IsQt=*/false);
    if (Given.empty())
      return {};
    llvm::append_range(Result, Given);
  }
  return Result;
}

void Programs::noteGlCall(const Event &Step) {
  using gl::Cmd;
  const Visit &At = Step.visit();
  if (Step.is(Cmd::ShaderSource)) {
    addSource(At, At.Arguments[0], Strings.sourceOf(Step.call()));
  } else if (Step.is(Cmd::CreateProgram)) {
    Built[At.Result.front().What].Made = &At;
  } else if (Step.is(Cmd::CreateShaderProgramv)) {
    const TextList Given = addTexts(At, Strings.sourceOf(Step.call()), At.Arguments[0], false);
    Built[At.Result.front().What] = {&At, {{&At, Given}}, {&At}, {}};
  } else if (llvm::is_contained({Cmd::AttachShader, Cmd::DetachShader, Cmd::LinkProgram,
                                 Cmd::ProgramBinary, Cmd::ProgramParameteri,
                                 Cmd::BindAttribLocation},
                                Step.site()->id())) {
    for (const Term *Name : identify(Step.argument(0).choices())) {
      const TextList Given = Step.is(Cmd::AttachShader) ? textsOf(At, At.Arguments[1]) : TextList();
      Program &Changed = Built[Name];
      if (Step.is(Cmd::AttachShader)) {
        Changed.IsRebuilt |= !Changed.Links.empty();
        Changed.Attachments.push_back({&At, Given});
      } else if (Step.is(Cmd::DetachShader)) {
        Changed.IsRebuilt |= Changed.Links.empty();
      } else {
        (Step.is(Cmd::LinkProgram) ? Changed.Links : Changed.Settings).push_back(&At);
      }
    }
  }
}

void Programs::noteQtCall(const Event &Step, StringRef Method) {
  const Visit &At = Step.visit();
  const auto Given = [&](unsigned Index) {
    const Choices Characters = Strings.argument(At, Index);
    return Method.ends_with("File") ? Strings.fileAt(Characters, Step.when())
                                    : Strings.source(Characters, Step.when());
  };
  if (Method.starts_with("compileSource")) {
    addSource(At, At.Object, Given(0));
    return;
  }
  const bool AddsText = Method.starts_with("add") && Method.contains("ShaderFromSource");
  for (const Term *Name : identify(Step.object().choices())) {
    if (Method.ends_with("GLShader")) {
      QtShaderTypes[Name] = At.Arguments.front();
    } else if (AddsText || Method == "addShader") {
      const TextList Added = AddsText ? addTexts(At, Given(1), At.Arguments[0], /*IsQt=*/true)
                                      : textsOf(At, At.Arguments[0]);
      // Qt links when the program is first bound.
      Built[Name].Attachments.push_back({&At, Added});
      Built[Name].Links = {&At};
    } else if (Method.starts_with("remove")) {
      Built[Name].IsRebuilt = true;
    } else if (Method == "bindAttributeLocation") {
      Built[Name].Settings.push_back(&At);
    }
  }
}

void Programs::noteUnseenCall(const Event &Step) {
  if (Built.empty() || (Step.callee() && isInSystemHeader(*Step.callee())))
    return;
  const auto Open = [&](const Term *Name) {
    if (auto *Found = Built.find(Name); Found != Built.end() && Found->second.Links.empty())
      Found->second.IsOpen = true;
  };
  const Visit &At = Step.visit();
  for (const Choices Argument : At.Arguments)
    llvm::for_each(identify(Argument), Open);
  // A method of the object that is building a program can reach it.
  const auto &[Name, Latest] = Built.back();
  if (Latest.Made && !At.Object.empty() && !Latest.Made->In->This.empty() &&
      At.Object.front().What == Latest.Made->In->This.front().What)
    Open(Name);
}

static glsl::Stage guessStage(StringRef Text) {
  if (Text.contains("local_size_"))
    return glsl::Stage::Compute;
  if (Text.contains("EmitVertex"))
    return glsl::Stage::Geometry;
  return Text.contains("gl_Position") ? glsl::Stage::Vertex : glsl::Stage::Fragment;
}

/// The shaders behind `loadProgram("sky.vert", "sky.frag")` where its body is out of view.
Programs::TextList Programs::presumedTexts(const Term *Name) {
  const Producer *From = producerOfWhole(Name);
  if (!From || !From->At || !From->Callee || isInSystemHeader(*From->Callee))
    return {};
  if (const auto Found = Presumed.find(From); Found != Presumed.end())
    return Found->second;
  TextList &Result = Presumed[From];
  const Visit &At = *From->At;
  for (unsigned Index = 0; Index < At.Arguments.size(); ++Index) {
    const Choices Characters = Strings.argument(At, Index);
    if (Characters.empty() || Characters.front().What->isZero())
      continue;
    TextVariants Given = Strings.fileAt(Characters, Always);
    if (!Given.front().Text)
      Given = Strings.source(Characters, Always);
    std::optional<SourceText> &Text = Given.front().Text;
    if (Given.size() != 1 || !Text || !StringRef(Text->bytes()).contains("main") ||
        !StringRef(Text->bytes()).contains(';'))
      return Result = {};
    Text->IsPresumed = true;
    Result.push_back(
        &AllTexts.emplace_back(ShaderText{&At, Always, guessStage(Text->bytes()), Text}));
  }
  return Result;
}

std::vector<const ShaderText *> Programs::shadersOf(const Term *Identity) {
  std::vector<const ShaderText *> Result;
  const Program *Found = find(Identity);
  if (!Found || Found->Attachments.empty()) {
    llvm::append_range(Result, presumedTexts(Identity));
  } else if (!Found->IsOpen) {
    for (const Program::Attachment &Each : Found->Attachments) {
      if (Each.Texts.empty())
        return {};
      llvm::append_range(Result, Each.Texts);
    }
  }
  const auto Has = [&](glsl::Stage Kind) {
    return llvm::any_of(Result, [&](const ShaderText *Each) { return Each->Kind == Kind; });
  };
  const bool IsWhole = (Has(glsl::Stage::Vertex) && Has(glsl::Stage::Fragment)) ||
                       Has(glsl::Stage::Compute) || (Found && Found->Made && !Found->Links.empty());
  const auto IsKnown = [](const ShaderText *Each) { return Each->Kind && Each->Source; };
  const auto IsUnderstood = [&](const ShaderText *Each) {
    return compile(*Each) && Each->Compiled->IsUnderstood;
  };
  if (!IsWhole || !llvm::all_of(Result, IsKnown) || !llvm::all_of(Result, IsUnderstood))
    return {};
  return Result;
}

std::vector<const ShaderText *> Programs::shadersOf(Choices Name) {
  std::vector<const ShaderText *> Result;
  for (const Term *Identity : identify(Name)) {
    const std::vector<const ShaderText *> Shaders = shadersOf(Identity);
    if (Shaders.empty())
      return {};
    llvm::append_range(Result, Shaders);
  }
  return Result;
}

const glsl::Shader &Programs::compileAs(const ShaderText &Text, glsl::Dialect In) {
  const char Manner[] = {static_cast<char>(*Text.Kind), static_cast<char>(In.IsEs),
                         static_cast<char>(In.IsThroughQt)};
  auto &Known = CompiledByText[std::string(Manner, sizeof Manner) + Text.Source->bytes()];
  if (!Known) {
    Known = std::make_unique<glsl::Shader>(*Text.Kind, Text.Source->bytes(), In);
    TimesGivenUp += Known->IsTooComplex ? 1 : 0;
  }
  return *Known;
}

const glsl::Shader *Programs::compile(const ShaderText &Text) {
  if (Text.Compiled || !Text.Kind || !Text.Source || TimesGivenUp >= MaxTimesGivenUp)
    return Text.Compiled;
  const bool IsQt = !qtShaderMethod(*Text.At).empty();
  const Target &Runs = File.target();
  const glsl::Shader *Result =
      &compileAs(Text, {!Runs.mayBe(gl::Api::Compatibility) && !Runs.mayBe(gl::Api::Core), IsQt});
  // Without #version the context decides the language, and desktop headers do not rule out ES.
  if (Result->CompileError && !Result->Words.Version &&
      (Runs.mayBe(gl::Api::Es) || Runs.source() == Target::Source::Headers))
    if (const glsl::Shader &AsEs = compileAs(Text, {true, IsQt}); !AsEs.CompileError)
      Result = &AsEs;
  return Text.Compiled = Result;
}

SourceLocation Programs::locate(const ShaderText &Text, size_t Offset) const {
  const SourceLocation Place = Text.Source->locate(Offset, File.context());
  return Place.isValid() ? Place : Text.At->Call->getExprLoc();
}

} // namespace opengl_tidy
