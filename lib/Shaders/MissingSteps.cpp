// Shaders and programs whose building leaves out a step.

#include "Shaders/MissingSteps.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {
namespace {

class StepReader {
public:
  StepReader(Model &File, std::vector<MissingStep> &Into) : File(File), Into(Into) {}

  void read(const Timeline &Run) {
    Compiled.clear();
    for (const Event &Each : Run.Events) {
      if (!Each.site() || Each.site()->argumentCount() == 0)
        continue;
      const GlCall Call = Each.call();
      if (Call.is(gl::Cmd::CompileShader)) {
        addIfUnset(MissingStep::Source, Call, Call.argument(0U), Cell::ShaderSource);
        Compiled.push_back(Call);
      } else if (Call.is(gl::Cmd::LinkProgram)) {
        readLink(Call);
      } else if (Call.is(gl::Cmd::GetShaderiv) && Call.argument("pname").is(gl::CompileStatus)) {
        addIfUnset(MissingStep::Compile, Call, Call.argument(0U), Cell::Built);
      } else if (Call.is(gl::Cmd::UseProgram) || Call.is(gl::Cmd::GetUniformLocation) ||
                 Call.is(gl::Cmd::GetAttribLocation) ||
                 (Call.is(gl::Cmd::GetProgramiv) && Call.argument("pname").is(gl::LinkStatus))) {
        addIfUnset(MissingStep::Link, Call, Call.argument(0U), Cell::Built);
      }
    }
  }

private:
  static std::optional<Value::Source> creationOf(const Value &Name) {
    std::optional<Value::Source> From = Name.source();
    return From && From->Site && From->Site->does(gl::Action::Create) ? From : std::nullopt;
  }

  static std::optional<uint32_t> stageOf(const Value &Shader) {
    const std::optional<Value::Source> From = creationOf(Shader);
    return From && From->Arguments.size() == 1 ? From->Arguments[0].constant() : std::nullopt;
  }

  void add(MissingStep::Kind Is, const GlCall &At, const Value &Name) {
    if (const auto From = creationOf(Name); From && Reported.insert(From->Call).second)
      Into.push_back({Is, At, From->Call});
  }

  void addIfUnset(MissingStep::Kind Is, const GlCall &At, const Value &Name, Cell Step) {
    if (creationOf(Name) && At.state().get(Step, {Name}).isDefault() &&
        !(Is == MissingStep::Link && isAskedFirst(At, Name)))
      add(Is, At, Name);
  }

  /// As when a program is linked only if it is not yet.
  bool isAskedFirst(const GlCall &At, const Value &Program) {
    return At.is(gl::Cmd::GetProgramiv) &&
           llvm::any_of(File.objects().callsOn(Program),
                        [](const GlCall &Each) { return Each.does(gl::Action::Link); });
  }

  void readLink(const GlCall &Link) {
    const Value Program = Link.argument(0U);
    const State::Listing Attached = Link.state().list(Cell::Attachment, {Program});
    llvm::SmallVector<std::optional<uint32_t>, 4> Stages;
    for (const Value &Shader : Attached.Keys) {
      const Fact Held = Link.state().get(Cell::Attachment, {Program, Shader});
      if (Held.is(0))
        continue;
      if (Held.isSet())
        addIfUnset(MissingStep::Compile, Link, Shader, Cell::Built);
      Stages.push_back(stageOf(Shader));
    }
    if (!Attached.IsComplete || llvm::is_contained(Stages, std::nullopt))
      return;
    if (llvm::count(Stages, gl::VertexShader) == 2 && Stages.size() == 2 &&
        !hasCall(File, {gl::Cmd::TransformFeedbackVaryings, gl::Cmd::ProgramParameteri}) &&
        !File.targetAt(Link).mayBe(gl::Api::Compatibility))
      add(MissingStep::Stage, Link, Program);
    const auto Attaches = [](const GlCall &Each) { return Each.is(gl::Cmd::AttachShader); };
    for (const GlCall &Compile : std::exchange(Compiled, {})) {
      const Value Shader = Compile.argument(0U);
      const std::optional<uint32_t> Stage = stageOf(Shader);
      const bool IsNeeded = Stage == gl::VertexShader || Stage == gl::FragmentShader;
      if (IsNeeded && !llvm::is_contained(Stages, Stage) &&
          !llvm::is_contained(Stages, gl::ComputeShader) &&
          File.paths().overlap(Link.when(), Compile.when()) &&
          llvm::none_of(File.objects().callsOn(Shader), Attaches) &&
          File.objects().isPrivate(Shader))
        add(MissingStep::Attachment, Link, Shader);
    }
  }

  Model &File;
  std::vector<MissingStep> &Into;
  /// Since the last link.
  std::vector<GlCall> Compiled;
  llvm::DenseSet<const clang::Expr *> Reported;
};

} // namespace

std::vector<MissingStep> findMissingSteps(Model &File) {
  std::vector<MissingStep> Found;
  const auto IsUntracked = [](const CallSite &Site) {
    return Site.is(gl::Cmd::ShaderBinary) || Site.command().Name.contains("Include");
  };
  if (!hasCall(File, {gl::Cmd::CreateShader, gl::Cmd::CreateProgram}) || hasCall(File, IsUntracked))
    return Found;
  StepReader Reader(File, Found);
  for (const Timeline &Run : File.timelines())
    Reader.read(Run);
  return Found;
}

} // namespace opengl_tidy
