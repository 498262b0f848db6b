// What a shader declares for other stages and for the program that runs it.

#include "Shaders/Glsl/Declarations.h"
#include "Registry/Constants.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::ArrayRef;
using llvm::StringRef;

namespace opengl_tidy::glsl {

/// Far above any driver's limit, and low enough that products cannot overflow.
constexpr int64_t MaxLocations = 1 << 24;

ArrayRef<StageInfo> stages() {
  static constexpr StageInfo Stages[] = {
      {Stage::Vertex, "vertex", gl::VertexShader, gl::VertexShaderBit, "GL_VERTEX_SHADER_BIT"},
      {Stage::TessControl, "tessellation control", gl::TessControlShader, gl::TessControlShaderBit,
       "GL_TESS_CONTROL_SHADER_BIT"},
      {Stage::TessEvaluation, "tessellation evaluation", gl::TessEvaluationShader,
       gl::TessEvaluationShaderBit, "GL_TESS_EVALUATION_SHADER_BIT"},
      {Stage::Geometry, "geometry", gl::GeometryShader, gl::GeometryShaderBit,
       "GL_GEOMETRY_SHADER_BIT"},
      {Stage::Fragment, "fragment", gl::FragmentShader, gl::FragmentShaderBit,
       "GL_FRAGMENT_SHADER_BIT"},
      {Stage::Compute, "compute", gl::ComputeShader, gl::ComputeShaderBit, "GL_COMPUTE_SHADER_BIT"},
  };
  return Stages;
}

std::optional<Stage> stageOfShaderType(uint32_t ShaderType) {
  for (const StageInfo &Each : stages())
    if (Each.ShaderType == ShaderType)
      return Each.Id;
  return std::nullopt;
}

std::string Variable::type() const {
  std::string Text = TypeName;
  for (const int Size : Sizes)
    Text += "[" + (Size > 0 ? std::to_string(Size) : "") + "]";
  return Text;
}

bool Variable::hasSameType(const Variable &Other) const {
  const auto SizesFit = [](int A, int B) { return A == B || A == 0 || B == 0; };
  const auto MembersFit = [](const Variable &A, const Variable &B) {
    return A.Name == B.Name && A.hasSameType(B);
  };
  return Of == Other.Of && (!Members.empty() || TypeName == Other.TypeName) &&
         std::equal(Sizes.begin(), Sizes.end(), Other.Sizes.begin(), Other.Sizes.end(), SizesFit) &&
         std::equal(Members.begin(), Members.end(), Other.Members.begin(), Other.Members.end(),
                    MembersFit);
}

static StringRef takeWord(StringRef &Text) {
  const StringRef Word = Text.take_until([](char C) { return C == '.' || C == '['; });
  Text = Text.drop_front(Word.size());
  return Word;
}

/// Follows the indices and members that come after a variable's name.
static Lookup lookInto(const Variable &Named, StringRef Rest, StringRef Whole) {
  size_t Indices = 0;
  int64_t Element = 0;
  for (; Rest.consume_front("["); ++Indices) {
    if (Rest.consumeInteger(10, Element) || !Rest.consume_front("]"))
      return {Lookup::Malformed};
    if (Indices == Named.Sizes.size())
      return {Lookup::NotAnArray, {}, &Named};
    if (Element < 0 || (Named.Sizes[Indices] > 0 && Element >= Named.Sizes[Indices]))
      return {Lookup::OutOfRange, {}, &Named};
  }
  const size_t Left = Named.Sizes.size() - Indices;
  if (Named.Members.empty()) {
    if (!Rest.empty() || Left > 1)
      return {Lookup::Malformed};
    return {Lookup::Found, {&Named, Whole.str(), Left == 0 ? Element : 0}, &Named};
  }
  if (Left > 0 || !Rest.consume_front("."))
    return {Lookup::NotALeaf, {}, &Named};
  Lookup Missing{Lookup::NoSuchName, {}, &Named, nullptr, takeWord(Rest)};
  for (const Variable &Member : Named.Members) {
    if (Member.Name == Missing.Word)
      return lookInto(Member, Rest, Whole);
    Missing.Candidates.emplace_back(Member.Name);
  }
  return Missing;
}

Lookup lookUp(ArrayRef<const Variable *> Globals, StringRef Name) {
  StringRef Rest = Name;
  Lookup Result{Lookup::NoSuchName, {}, nullptr, nullptr, takeWord(Rest)};
  for (const Variable *Global : Globals) {
    if (Global->Of != Base::Block && Global->Name == Result.Word) {
      Result = lookInto(*Global, Rest, Name);
      Result.Root = Global;
      return Result;
    }
    if (Global->Of != Base::Block)
      Result.Candidates.emplace_back(Global->Name);
  }
  const auto IsWord = [&](const Variable &Member) { return Member.Name == Result.Word; };
  for (const Variable *Block : Globals)
    if (Block->Of == Base::Block &&
        (Block->TypeName == Result.Word || IsWord(*Block) || llvm::any_of(Block->Members, IsWord)))
      return {Lookup::BlockMember, {}, Block, Block};
  return Result;
}

static int64_t timesSizes(int64_t Count, ArrayRef<int> Sizes) {
  for (const int Size : Sizes)
    Count = std::min(Count * std::max(Size, 1), MaxLocations);
  return Count;
}

static int64_t locationsPerElement(const Variable &Uniform) {
  int64_t Count = Uniform.Members.empty() ? 1 : 0;
  for (const Variable &Member : Uniform.Members)
    Count += timesSizes(locationsPerElement(Member), Member.Sizes);
  return std::min(Count, MaxLocations);
}

static std::optional<Slot> slotWithin(const Variable &Part, std::string Name, int64_t Offset) {
  const int64_t PerElement = locationsPerElement(Part);
  if (Offset < 0 || Offset >= timesSizes(PerElement, Part.Sizes))
    return std::nullopt;
  int64_t Element = 0;
  for (ArrayRef<int> Sizes = Part.Sizes; !Sizes.empty(); Sizes = Sizes.drop_front()) {
    const int64_t Step = timesSizes(PerElement, Sizes.drop_front());
    Element = Offset / Step;
    Offset %= Step;
    Name += "[" + std::to_string(Element) + "]";
  }
  if (Part.Members.empty())
    return Slot{&Part, std::move(Name), Element};
  for (const Variable &Member : Part.Members) {
    if (std::optional<Slot> Found = slotWithin(Member, Name + "." + Member.Name, Offset))
      return Found;
    Offset -= timesSizes(locationsPerElement(Member), Member.Sizes);
  }
  return std::nullopt;
}

std::optional<Slot> slotAt(const Variable &Uniform, int64_t Location) {
  if (Uniform.Location < 0)
    return std::nullopt;
  return slotWithin(Uniform, Uniform.Name, Location - Uniform.Location);
}

int64_t attributeLocations(const Variable &Input) { return timesSizes(Input.Columns, Input.Sizes); }

StringRef nearestName(StringRef Word, ArrayRef<StringRef> Candidates) {
  StringRef Nearest;
  size_t Best = std::max<size_t>(Word.size() / 3, Word.size() > 3 ? 2 : 1) + 1;
  for (const StringRef Each : Candidates) {
    const size_t Distance = Word.edit_distance_insensitive(Each, true, Best);
    if (Distance < Best && (Distance < Word.size() || Distance == 0)) {
      Best = Distance;
      Nearest = Each;
    }
  }
  return Nearest;
}

} // namespace opengl_tidy::glsl
