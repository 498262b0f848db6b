// Ties the names and locations in the code to the declarations in the GLSL.

#include "Shaders/Uniforms.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct QtNameMethod {
  llvm::StringLiteral Prefix;
  Resource Sought;
};

constexpr QtNameMethod QtNameMethods[] = {
    {"uniformLocation", Resource::Uniform},        {"setUniformValue", Resource::Uniform},
    {"attributeLocation", Resource::Attribute},    {"setAttribute", Resource::Attribute},
    {"enableAttributeArray", Resource::Attribute}, {"bindAttributeLocation", Resource::Attribute},
};

struct QtValueClass {
  llvm::StringLiteral Name;
  int Rows;
  int Columns;
};

constexpr QtValueClass QtValueClasses[] = {
    {"QVector2D", 2, 1},  {"QVector3D", 3, 1},  {"QVector4D", 4, 1}, {"QColor", 4, 1},
    {"QPoint", 2, 1},     {"QPointF", 2, 1},    {"QSize", 2, 1},     {"QSizeF", 2, 1},
    {"QTransform", 3, 3}, {"QMatrix4x4", 4, 4},
};

} // namespace

static std::optional<Resource> resourceOfInterface(Choices Interface) {
  switch (Interface.size() == 1 && Interface[0].What->isNumber() ? Interface[0].What->Number : 0) {
  case gl::Uniform:
    return Resource::Uniform;
  case gl::UniformBlock:
    return Resource::UniformBlock;
  case gl::ShaderStorageBlock:
    return Resource::StorageBlock;
  default:
    return std::nullopt;
  }
}

static std::optional<Resource> resourceSoughtBy(const Visit &At) {
  switch (At.Site->id()) {
  case gl::Cmd::GetUniformLocation:
    return Resource::Uniform;
  case gl::Cmd::GetAttribLocation:
  case gl::Cmd::BindAttribLocation:
    return Resource::Attribute;
  case gl::Cmd::GetUniformBlockIndex:
    return Resource::UniformBlock;
  case gl::Cmd::GetProgramResourceLocation:
    return resourceOfInterface(At.Arguments[1]);
  case gl::Cmd::GetProgramResourceIndex: {
    // The members of a block have an index too, so uniforms follow other rules here.
    const std::optional<Resource> Sought = resourceOfInterface(At.Arguments[1]);
    return Sought == Resource::Uniform ? std::nullopt : Sought;
  }
  default:
    return std::nullopt;
  }
}

std::optional<NameQuery> nameQueryOf(const Visit &At, Programs &Shaders) {
  if (At.Site) {
    const std::optional<Resource> Sought = resourceSoughtBy(At);
    if (!Sought)
      return std::nullopt;
    return NameQuery{&At, *Sought, At.Arguments.front(),
                     Shaders.texts().argument(At, At.Arguments.size() - 1),
                     At.Site->is(gl::Cmd::BindAttribLocation)};
  }
  const StringRef Method = qtShaderMethod(At);
  for (const QtNameMethod &Row : QtNameMethods)
    if (Method.starts_with(Row.Prefix))
      if (const Choices Name = Shaders.texts().argument(At, 0); !Name.empty())
        return NameQuery{&At, Row.Sought, At.Object, Name, Method.starts_with("bind")};
  return std::nullopt;
}

std::optional<NameQuery> nameQueryOf(const Term *Location, Programs &Shaders) {
  const Producer *From = Location->producer();
  return From && From->At ? nameQueryOf(*From->At, Shaders) : std::nullopt;
}

std::vector<const glsl::Variable *> resourcesOf(const glsl::Shader &In, Resource Kind) {
  const auto Fits = [&](const glsl::Variable &Global) {
    switch (Kind) {
    case Resource::Uniform:
      return Global.Kept == glsl::Storage::Uniform;
    case Resource::Attribute:
      return Global.Kept == glsl::Storage::Input && In.Kind == glsl::Stage::Vertex;
    case Resource::UniformBlock:
      return Global.Kept == glsl::Storage::Uniform && Global.Of == glsl::Base::Block;
    case Resource::StorageBlock:
      return Global.Kept == glsl::Storage::Buffer;
    }
    return false;
  };
  std::vector<const glsl::Variable *> Result;
  for (const glsl::Variable &Global : llvm::make_filter_range(In.Globals, Fits))
    Result.push_back(&Global);
  return Result;
}

std::optional<UniformWrite> uniformWriteOf(const GlCall &Call) {
  StringRef Name = gl::command(Call.id()).Name.drop_front(2);
  const bool NamesProgram = Name.consume_front("Program");
  if (!Name.consume_front("Uniform"))
    return std::nullopt;
  const bool IsMatrix = Name.consume_front("Matrix");
  int First = 0;
  if (Name.consumeInteger(10, First))
    return std::nullopt;
  int Rows = First;
  if (Name.consume_front("x"))
    Name.consumeInteger(10, Rows);
  Name.consume_back("v");
  constexpr std::pair<llvm::StringLiteral, glsl::Base> Letters[] = {{"f", glsl::Base::Float},
                                                                    {"d", glsl::Base::Double},
                                                                    {"i", glsl::Base::Int},
                                                                    {"ui", glsl::Base::Uint}};
  for (const auto &[Letter, Of] : Letters)
    if (Name == Letter)
      return UniformWrite{&Call.visit(),
                          Call.command().Name,
                          Of,
                          Rows,
                          IsMatrix ? First : 1,
                          Call.argument("location"),
                          Call.argument("count"),
                          NamesProgram ? Call.argument("program")
                                       : Call.state().get(Cell::Program).value()};
  return std::nullopt;
}

std::optional<UniformWrite> uniformWriteOf(const Event &Step) {
  if (Step.site())
    return Step.does(gl::Action::Uniform) ? uniformWriteOf(Step.call()) : std::nullopt;
  if (qtShaderMethod(Step.visit()) != "setUniformValue")
    return std::nullopt;
  const auto &Method = cast<FunctionDecl>(*Step.callee());
  const QualType Type = Method.getParamDecl(1)->getType().getNonReferenceType();
  const bool HasLocation = Method.getParamDecl(0)->getType()->isIntegerType();
  UniformWrite Write{&Step.visit(),
                     "this setUniformValue",
                     Type->isIntegerType() ? glsl::Base::Int : glsl::Base::Float,
                     static_cast<int>(Method.getNumParams()) - 1,
                     1,
                     HasLocation ? Step.argument(0) : Value(),
                     {},
                     Step.object()};
  if (Type->isArithmeticType())
    return Write;
  for (const QtValueClass &Row : QtValueClasses)
    if (Row.Name == nameOf(Type->getAsCXXRecordDecl())) {
      Write.Rows = Row.Rows;
      Write.Columns = Row.Columns;
      return Write;
    }
  return std::nullopt;
}

std::vector<Declaration> uniformsAt(int64_t Location, ArrayRef<const ShaderText *> In) {
  std::vector<Declaration> Result;
  for (const ShaderText *Text : In)
    for (const glsl::Variable *Global : resourcesOf(*Text->Compiled, Resource::Uniform))
      if (std::optional<glsl::Slot> Part = glsl::slotAt(*Global, Location))
        Result.push_back({Text, Global, std::move(*Part)});
  return Result;
}

bool addDeclarations(const NameQuery &Query, Programs &Shaders, std::vector<Declaration> &Into) {
  const std::vector<const ShaderText *> Texts = Shaders.shadersOf(Query.Program);
  for (const Choice &Each : Query.Name) {
    const std::optional<SourceText> Name = Shaders.texts().name(Each.What);
    if (!Name)
      return false;
    for (const ShaderText *Text : Texts) {
      const glsl::Lookup Found =
          glsl::lookUp(resourcesOf(*Text->Compiled, Query.Sought), Name->bytes());
      if (Found.Result == glsl::Lookup::Found)
        Into.push_back({Text, Found.Root, Found.Named});
    }
  }
  return !Texts.empty();
}

/// A helper that is given a name and returns its location returns the same from its cache.
static SmallVector<Choice, 2> withoutCacheHits(Choices Location, Programs &Shaders) {
  SmallVector<Choice, 2> Rest(Location);
  const auto IsLookUp = [&](const Choice &Each) {
    return nameQueryOf(Each.What, Shaders).has_value();
  };
  const Choice *Miss = llvm::find_if(Location, IsLookUp);
  if (Miss == Location.end())
    return Rest;
  const Function *Helper = nameQueryOf(Miss->What, Shaders)->At->In->Runs;
  llvm::erase_if(Rest, [&](const Choice &Each) {
    const Trail *Step = Each.From;
    while (Step && (Step->How != Trail::Returned || Step->Owner != Helper))
      Step = Step->Previous;
    return Step && !Each.What->isNumber() && !IsLookUp(Each);
  });
  return Rest;
}

std::vector<Declaration> uniformsSetBy(const UniformWrite &Write, Programs &Shaders) {
  if (const std::optional<int64_t> Location = Write.Location.integer())
    return uniformsAt(*Location, Shaders.shadersOf(Write.Program.choices()));
  std::vector<Declaration> Result;
  const auto Add = [&](const std::optional<NameQuery> &Query) {
    return Query && Query->Sought == Resource::Uniform && addDeclarations(*Query, Shaders, Result);
  };
  if (!Write.Location.exists())
    return Add(nameQueryOf(*Write.At, Shaders)) ? Result : std::vector<Declaration>();
  for (const Term *Origin :
       Shaders.origins().of(withoutCacheHits(Write.Location.choices(), Shaders)))
    if ((!Origin->isNumber() || Origin->Number != -1) && !Add(nameQueryOf(Origin, Shaders)))
      return {};
  return Result;
}

} // namespace opengl_tidy
