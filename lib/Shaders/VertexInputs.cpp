// Ties the description of a vertex attribute to the inputs of the shaders that read it.

#include "Shaders/VertexInputs.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxDrawsConsidered = 256;

const std::vector<VertexInputs::Draw> &VertexInputs::draws() {
  if (Draws)
    return *Draws;
  Draws.emplace();
  for (const Timeline &Run : File.timelines())
    for (const Event &Step : Run.Events)
      if (Step.does(gl::Action::Draw) && Draws->size() < MaxDrawsConsidered) {
        const Value Current = Step.state().get(Cell::Program).value();
        Draws->push_back({Step.call(), Shaders.shadersOf(Current.choices())});
      }
  return *Draws;
}

/// By glBindAttribLocation.
std::optional<int64_t> VertexInputs::boundLocation(const ShaderText &In, StringRef Name) {
  const auto Has = [&](const Program::Attachment &A) { return llvm::is_contained(A.Texts, &In); };
  for (const auto &[Identity, Built] : Shaders.all()) {
    if (Built.Settings.empty() || llvm::none_of(Built.Attachments, Has))
      continue;
    for (const Visit *At : Built.Settings) {
      const std::optional<NameQuery> Query = nameQueryOf(*At, Shaders);
      const auto Bound = Query ? Shaders.texts().name(Query->Name.front().What) : std::nullopt;
      if (Bound && Bound->bytes() == Name)
        return Event(File.flow(), *At).argument(1).integer();
    }
  }
  return std::nullopt;
}

void VertexInputs::addInputsAt(int64_t Location, ArrayRef<const ShaderText *> In,
                               std::vector<Declaration> &Into) {
  for (const ShaderText *Text : In)
    for (const glsl::Variable *Input : resourcesOf(*Text->Compiled, Resource::Attribute)) {
      const std::optional<int64_t> First =
          Input->Location >= 0 ? Input->Location : boundLocation(*Text, Input->Name);
      if (First && *First <= Location && Location < *First + glsl::attributeLocations(*Input))
        Into.push_back({Text, Input, {Input, Input->Name}});
    }
}

static const Visit *describerAt(const GlCall &Draw, int64_t Index) {
  const std::optional<GlCall> Setter =
      Draw.state().get(Cell::AttribFormat, {Draw.object(), Index}).setter();
  return Setter ? &Setter->visit() : nullptr;
}

std::vector<Declaration> VertexInputs::fedBy(const GlCall &Call) {
  std::vector<Declaration> Result;
  const Value Index = Call.argument("index");
  const std::optional<int64_t> Location = Index.integer();
  if (!Location) {
    for (const Term *Origin : Shaders.origins().of(Index.choices())) {
      const std::optional<NameQuery> Query = nameQueryOf(Origin, Shaders);
      if (!Query || Query->Sought != Resource::Attribute ||
          !addDeclarations(*Query, Shaders, Result))
        return {};
    }
    return Result;
  }
  const auto IsVertexShader = [](const ShaderText &Each) {
    return Each.Kind == glsl::Stage::Vertex && Each.Source;
  };
  if (llvm::none_of(Shaders.shaderTexts(), IsVertexShader))
    return {};

  const Provenance::Terms Arrays = Shaders.origins().of(Call.object().choices());
  bool IsDrawn = false;
  for (const Draw &Each : draws()) {
    if (Each.Shaders.empty() || !Each.Call.object().exists())
      continue;
    IsDrawn = true;
    const Visit *Describer = describerAt(Each.Call, *Location);
    const auto IsSameArray = [&](const Term *Drawn) { return Arrays.contains(Drawn); };
    const Provenance::Terms Drawn = Shaders.origins().of(Each.Call.object().choices());
    if (Describer ? Describer == &Call.visit() : Drawn.size() == 1 && IsSameArray(Drawn[0]))
      addInputsAt(*Location, Each.Shaders, Result);
  }
  if (IsDrawn)
    return Result;

  std::vector<const ShaderText *> All;
  for (const ShaderText &Each : Shaders.shaderTexts()) {
    if (Each.Kind && Each.Kind != glsl::Stage::Vertex)
      continue;
    if (Shaders.compile(Each) && Each.Compiled->IsUnderstood)
      All.push_back(&Each);
    else if (!isInBareHelper(*Each.At))
      return {};
  }
  addInputsAt(*Location, All, Result);
  return Result;
}

} // namespace opengl_tidy
