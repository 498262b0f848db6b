// Runs Khronos's reference compiler on one shader.
//
// glslang recurses without limit, and a few lines of macros or structs take it for ever. Nothing
// can stop it within a process, so it runs in another.

#include "Shaders/Glslang/Glslang.h"
#include "Shaders/Glslang/Wire.h"
#include "Shaders/Glslang/Worker.h"
#include <glslang/MachineIndependent/localintermediate.h>
#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <set>
#include <unistd.h>

using llvm::StringRef;

namespace opengl_tidy::glsl {
namespace {

constexpr unsigned MaxStructDepth = 32;
constexpr size_t MaxLogLength = 1 << 16;

/// What fits depends on the driver, so nothing is to fail for its size.
TBuiltInResource generousLimits() {
  TBuiltInResource Limits = *GetDefaultResources();
  for (int *Each :
       {&Limits.maxCombinedTextureImageUnits, &Limits.maxImageUnits,
        &Limits.maxAtomicCounterBindings, &Limits.maxGeometryOutputVertices,
        &Limits.maxComputeWorkGroupSizeX, &Limits.maxComputeWorkGroupSizeY,
        &Limits.maxComputeWorkGroupSizeZ, &Limits.maxTransformFeedbackInterleavedComponents,
        &Limits.maxProgramTexelOffset})
    *Each = 2048;
  Limits.minProgramTexelOffset = -2048;
  return Limits;
}

struct BasicType {
  glslang::TBasicType Type;
  Base Of;
  llvm::StringLiteral Scalar;
  llvm::StringLiteral Prefix;
};

constexpr BasicType BasicTypes[] = {
    {glslang::EbtFloat, Base::Float, "float", ""},
    {glslang::EbtDouble, Base::Double, "double", "d"},
    {glslang::EbtInt, Base::Int, "int", "i"},
    {glslang::EbtUint, Base::Uint, "uint", "u"},
    {glslang::EbtBool, Base::Bool, "bool", "b"},
};

void describeElement(const glslang::TType &Type, Variable &Into) {
  Into.Rows = Type.isMatrix() ? Type.getMatrixRows() : Type.getVectorSize();
  Into.Columns = Type.isMatrix() ? Type.getMatrixCols() : 1;
  if (Type.isStruct()) {
    Into.Of = Type.getBasicType() == glslang::EbtBlock ? Base::Block : Base::Struct;
    Into.TypeName = Type.getTypeName();
    return;
  }
  Into.TypeName = Type.getBasicTypeString();
  if (Type.getBasicType() == glslang::EbtSampler)
    Into.Of = Type.isImage() ? Base::Image : Base::Sampler;
  for (const BasicType &Row : BasicTypes) {
    if (Row.Type != Type.getBasicType())
      continue;
    Into.Of = Row.Of;
    const std::string Rows = std::to_string(Into.Rows);
    if (Type.isMatrix())
      Into.TypeName = Row.Prefix.str() + "mat" + std::to_string(Into.Columns) +
                      (Into.Rows == Into.Columns ? "" : "x" + Rows);
    else
      Into.TypeName = Into.Rows > 1 ? Row.Prefix.str() + "vec" + Rows : Row.Scalar.str();
  }
}

Variable describe(StringRef Name, const glslang::TType &Type, unsigned Depth) {
  if (Depth > MaxStructDepth)
    _exit(EXIT_FAILURE);
  Variable Result;
  Result.Name = Name.starts_with(glslang::AnonymousPrefix) ? "" : Name.str();
  describeElement(Type, Result);
  for (int Each = 0; Type.isArray() && Each < Type.getArraySizes()->getNumDims(); ++Each)
    Result.Sizes.push_back(Type.getArraySizes()->getDimSize(Each));
  if (Type.isStruct())
    for (const glslang::TTypeLoc &Member : *Type.getStruct())
      Result.Members.push_back(
          describe(std::string_view(Member.type->getFieldName()), *Member.type, Depth + 1));
  const glslang::TQualifier &Qualifier = Type.getQualifier();
  Result.Location = Qualifier.hasLocation() ? static_cast<int>(Qualifier.layoutLocation) : -1;
  Result.Component = Qualifier.hasComponent() ? static_cast<int>(Qualifier.layoutComponent) : -1;
  Result.Precision = glslang::GetPrecisionQualifierString(Qualifier.precision);
  Result.IsFlat = Qualifier.flat;
  return Result;
}

std::optional<Storage> storageOf(const glslang::TQualifier &Qualifier) {
  switch (Qualifier.storage) {
  case glslang::EvqUniform:
    return Storage::Uniform;
  case glslang::EvqBuffer:
    return Storage::Buffer;
  case glslang::EvqVaryingIn:
    return Storage::Input;
  case glslang::EvqVaryingOut:
    return Storage::Output;
  default:
    return std::nullopt;
  }
}

/// glslang's reflection leaves out what is declared but unused, so the tree is read instead.
class Symbols : public glslang::TIntermTraverser {
public:
  explicit Symbols(const glslang::TIntermediate &Tree) {
    if (Tree.getTreeRoot())
      Tree.getTreeRoot()->traverse(this);
  }

  void visitSymbol(glslang::TIntermSymbol *Symbol) override { Used.insert(Symbol->getId()); }
  bool visitAggregate(glslang::TVisit, glslang::TIntermAggregate *Node) override {
    if (Node->getOp() != glslang::EOpLinkerObjects)
      return true;
    for (TIntermNode *Each : Node->getSequence())
      Declared.push_back(Each->getAsSymbolNode());
    return false;
  }

  std::vector<const glslang::TIntermSymbol *> Declared;
  std::set<long long> Used;
};

Reply compileHere(const Request &Asked) {
  static const bool IsReady = glslang::InitializeProcess();
  static const TBuiltInResource Limits = generousLimits();
  static_assert(static_cast<int>(Stage::Fragment) == EShLangFragment &&
                static_cast<int>(Stage::Compute) == EShLangCompute);
  if (!IsReady)
    _exit(EXIT_FAILURE);
  const auto Language = static_cast<EShLanguage>(Asked.Kind);
  glslang::TShader Shader(Language);
  const char *Text = Asked.Text.data();
  const int Length = static_cast<int>(Asked.Text.size());
  Shader.setStringsWithLengths(&Text, &Length, 1);
  Shader.setPreamble(Asked.Preamble.c_str());
  const bool Compiles = Shader.parse(&Limits, Asked.IsEs ? 100 : 110, false, EShMsgCascadingErrors);

  Reply Result;
  Result.CompileLog = StringRef(Shader.getInfoLog()).take_front(MaxLogLength).str();
  const glslang::TIntermediate &Tree = *Shader.getIntermediate();
  Result.HasMain = Tree.getNumEntryPoints() > 0;
  std::vector<long long> Ids;
  for (const glslang::TIntermSymbol *Symbol : Symbols(Tree).Declared) {
    const std::optional<Storage> Kept = storageOf(Symbol->getQualifier());
    Variable Global =
        Kept ? describe(std::string_view(Symbol->getName()), Symbol->getType(), 0) : Variable();
    if (!Kept || Global.publicName().starts_with("gl_"))
      continue;
    Global.Kept = *Kept;
    if (Symbol->getQualifier().isArrayedIo(Language) && !Global.Sizes.empty())
      Global.Sizes.erase(Global.Sizes.begin());
    Result.Globals.push_back(std::move(Global));
    Ids.push_back(Symbol->getId());
  }

  // Linking also drops the functions that are never called.
  glslang::TProgram Program;
  Program.addShader(&Shader);
  if (Compiles && Result.HasMain && !Program.link(EShMsgDefault))
    Result.LinkLog = StringRef(Program.getInfoLog()).take_front(MaxLogLength).str();
  const Symbols Reached(Tree);
  for (size_t Index = 0; Index < Ids.size(); ++Index)
    Result.Globals[Index].IsUsed = Reached.Used.count(Ids[Index]) != 0;
  return Result;
}

} // namespace

std::optional<Reply> runGlslang(const Request &Asked) {
  // One for all files, as glslang takes 50 ms to set up each version of the language.
  static Worker Compiler(
      [](StringRef Bytes) { return Wire::write(compileHere(Wire::read<Request>(Bytes))); });
  const std::optional<std::string> Answer = Compiler.ask(Wire::write(Asked));
  return Answer ? std::optional(Wire::read<Reply>(*Answer)) : std::nullopt;
}

} // namespace opengl_tidy::glsl
