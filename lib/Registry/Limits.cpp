// The table of numeric parameters. test/registry holds it against Mesa.

#include "Registry/Limits.h"
#include "Registry/EnumSets.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/bit.h"
#include <limits>

namespace opengl_tidy::gl {
namespace {

using namespace sets;

constexpr double Unbounded = std::numeric_limits<double>::infinity();
constexpr Range NotNegative{0, Unbounded};
constexpr Range Positive{std::numeric_limits<double>::min(), Unbounded};
constexpr Range OnlyZero{0, 0};
/// Drivers set the limit of an index, but none comes near the values of constants.
constexpr Range Index{0, 0xFFF};

constexpr llvm::StringLiteral ClearsBuffer =
    "ClearBufferf* ClearBufferiv ClearBufferuiv ClearNamedFramebuffer*";

constexpr LimitRule LimitTable[] = {
    // Pixel storage.
    {{"PixelStore*", "param", "pname", Of<UnpackAlignment, PackAlignment>},
     {1, 2, Of<4, 8>},
     "1, 2, 4 or 8"},
    {{"PixelStore*", "param", "pname", PixelStoreCounts}, NotNegative, "0 or more"},

    // Textures.
    {{AllocatesLevels, "levels"}, {1, 32}, "a number of mipmap levels, at least 1"},
    {{AllocatesLevels, "width height depth samples"}, Positive, "1 or more"},
    {{"TexImage2DMultisample TexImage3DMultisample", "samples"}, Positive, "1 or more"},
    {{"TexImage2D TexSubImage2D CopyTexImage2D CopyTexSubImage2D", "level", "target",
      Of<TextureRectangle>},
     OnlyZero,
     "0 for a rectangle texture"},
    {{"FramebufferTexture2D", "level", "textarget", Of<TextureRectangle, Texture2DMultisample>},
     OnlyZero,
     "0 for a target without mipmaps"},
    {{"TexImage* TexSubImage* TextureImage* TextureSubImage* CopyTex* CompressedTexSubImage* "
      "CompressedTextureSubImage* GetTexImage GetTextureImage* GetTexLevelParameter* "
      "GetTextureLevelParameter* ClearTex* FramebufferTexture* NamedFramebufferTexture*",
      "level"},
     {0, 31},
     "a mipmap level, counted from 0"},
    {{"TexImage* TextureImage* CopyTexImage* CompressedTexImage*", "border"}, OnlyZero, "0", Of<1>},
    {{SetsTextureParameter, "param", "pname", Of<TextureBaseLevel, TextureMaxLevel>},
     NotNegative,
     "0 or more"},
    {{SetsSampling, "param", "pname", Of<TextureMaxAnisotropy>}, {1, Unbounded}, "1 or more"},
    {{"BindTextureUnit BindSampler BindImageTexture", "unit"},
     Index,
     "the index of a unit, counted from 0"},
    {{"BindTextures BindSamplers BindImageTextures", "first"},
     Index,
     "the index of a unit, counted from 0"},

    // Buffers.
    {{"BufferStorage NamedBufferStorage", "size"}, Positive, "1 or more"},
    {{"MapBufferRange MapNamedBufferRange", "length"}, Positive, "1 or more"},
    {{"BufferSubData NamedBufferSubData MapBufferRange MapNamedBufferRange GetBufferSubData "
      "GetNamedBufferSubData CopyBufferSubData CopyNamedBufferSubData BindVertexBuffer "
      "VertexArrayVertexBuffer",
      "offset readoffset writeoffset"},
     NotNegative,
     "0 or more"},
    {{"BindBufferBase BindBufferRange", "index"},
     Index,
     "the index of a binding point, counted from 0"},

    // Vertices and drawing.
    {{FormatsAttribute, "size", "type", PackedVertexTypes},
     {4, 4, Of<Bgra>},
     "4 or GL_BGRA for a packed type"},
    {{FormatsAttribute, "size", "type", Of<UnsignedInt10F11F11FRev>},
     {3, 3},
     "3 for this packed type"},
    {{FormatsAttribute, "size"}, {1, 4, Of<Bgra>}, "a number of components, 1 to 4"},
    {{FormatsIntegerAttribute, "size"}, {1, 4}, "a number of components, 1 to 4"},
    {{FormatsDoubleAttribute, "size"}, {1, 4}, "a number of components, 1 to 4"},
    {{"VertexPointer", "size"}, {2, 4}, "a number of coordinates, 2 to 4"},
    {{"TexCoordPointer", "size"}, {1, 4}, "a number of coordinates, 1 to 4"},
    {{"ColorPointer SecondaryColorPointer", "size"},
     {3, 4, Of<Bgra>},
     "a number of components, 3 or 4"},
    {{"EnableVertexAttribArray DisableVertexAttribArray VertexAttribPointer VertexAttribIPointer "
      "VertexAttribDivisor BindAttribLocation",
      "index"},
     Index,
     "the index of an attribute, counted from 0"},
    {{"DrawArrays DrawArraysInstanced*", "first"}, NotNegative, "0 or more"},
    {{"PatchParameteri", "value", "pname", Of<PatchVertices>}, Positive, "1 or more"},
    {{"LineWidth", "width"}, Positive, "above 0"},
    {{"PointSize", "size"}, Positive, "above 0"},

    // Framebuffers.
    {{ClearsBuffer, "drawbuffer", "buffer", Of<Depth, Stencil, DepthStencil>},
     OnlyZero,
     "0 for depth and stencil"},
    {{ClearsBuffer, "drawbuffer"}, Index, "a position in the list of draw buffers, counted from 0"},
    {{"BlendFunci BlendFuncSeparatei BlendEquationi BlendEquationSeparatei ColorMaski Enablei "
      "Disablei",
      "buf index"},
     Index,
     "an index, counted from 0"},
    {{"BindFragDataLocation*", "color colornumber"},
     Index,
     "a position in the list of draw buffers, counted from 0"},

    // Programs.
    {{"ProgramParameteri", "value", "pname", Of<ProgramSeparable, ProgramBinaryRetrievableHint>},
     {0, 1},
     "GL_TRUE or GL_FALSE"},

    // Fixed function. NV_light_max_exponent lifts the bound of 128 on some drivers only.
    {{"Materialf Materiali Materialfv Materialiv", "param", "pname", Of<Shininess>},
     {0, 128},
     "0 to 128"},
    {{SetsLight, "param", "pname", Of<SpotExponent>}, {0, 128}, "0 to 128"},
    {{SetsLight, "param", "pname", Of<SpotCutoff>}, {0, 90, Of<180>}, "0 to 90, or 180"},
    {{SetsLight, "param", "pname",
      Of<ConstantAttenuation, LinearAttenuation, QuadraticAttenuation>},
     NotNegative,
     "0 or more"},
    {{"Fog*", "param", "pname", Of<FogDensity>}, NotNegative, "0 or more"},
    {{"TexEnvf* TexEnvi*", "param", "pname", Of<RgbScale, AlphaScale>},
     {1, 1, Of<2, 4>},
     "1, 2 or 4"},
    {{"NewList", "list"}, Positive, "a name other than 0"},

    // A negative length stands for a string that ends in a null.
    {{"ObjectLabel ObjectPtrLabel PushDebugGroup DebugMessageInsert", "length"},
     {-Unbounded, Unbounded},
     ""},
};

constexpr LimitRule SizeRule{{}, NotNegative, "0 or more"};

bool isSize(const Command &C, llvm::StringRef Role) {
  const Command &Core = command(C.Canonical);
  const std::optional<unsigned> Position = Core.indexOf(Role);
  if (!Position || !Core.Provided.inAnyVersion())
    return false;
  const Type &Declared = Core.Parameters[*Position].Of;
  return Declared.Pointers == 0 && Declared.Spelling.starts_with("GLsizei");
}

} // namespace

bool LimitRule::rejects(double Value, bool MayBeCompatibility) const {
  if (MayBeCompatibility && llvm::is_contained(CompatibilityOnly, Value))
    return false;
  return (Value < Valid.Min || Value > Valid.Max) && !llvm::is_contained(Valid.Also, Value);
}

llvm::ArrayRef<LimitRule> limitRules() { return LimitTable; }

const LimitRule *findLimitRule(const Command &C, llvm::StringRef Role, ArgumentValues Arguments) {
  if (const LimitRule *Rule = findRule(limitRules(), C, Role, Arguments))
    return Rule;
  return isSize(C, Role) && !isIgnored(C, Role, Arguments) ? &SizeRule : nullptr;
}

unsigned levelCount(uint64_t Size) { return llvm::bit_width(Size); }

bool namesLimit(llvm::StringRef ConstantName) {
  // GL_MAX_EXT is a blend equation.
  return ConstantName.starts_with("GL_MAX_") && ConstantName != "GL_MAX_EXT";
}

} // namespace opengl_tidy::gl
