// What provides a command or constant in practice, and the names of versions and extensions.

#include "Registry/Features.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace opengl_tidy::gl {
namespace {

struct WebDifference {
  llvm::StringLiteral Prefix;
  uint8_t Since;
};

/// From the sections "Differences between WebGL and OpenGL ES" of the two specifications.
constexpr WebDifference WebDifferences[] = {{"glMapBufferRange", 0},
                                            {"glFlushMappedBufferRange", 0},
                                            {"glUnmapBuffer", 0},
                                            {"glGetBufferPointerv", 0},
                                            {"glProgramBinary", 0},
                                            {"glGetProgramBinary", 0},
                                            {"glProgramParameteri", 0},
                                            {"glShaderBinary", 0},
                                            {"glGetBufferSubData", 2},
                                            {"GL_TEXTURE_SWIZZLE_", 0},
                                            {"GL_PRIMITIVE_RESTART_FIXED_INDEX", 0},
                                            {"GL_DEPTH_STENCIL_ATTACHMENT", 1}};

/// The extensions with commands or constants that WebGL has too, some under a WEBGL_ name.
constexpr llvm::StringLiteral WebExtensions[] = {"GL_ANGLE_instanced_arrays",
                                                 "GL_EXT_blend_minmax",
                                                 "GL_EXT_color_buffer_half_float",
                                                 "GL_EXT_disjoint_timer_query",
                                                 "GL_EXT_draw_buffers",
                                                 "GL_EXT_sRGB",
                                                 "GL_EXT_texture_compression_s3tc",
                                                 "GL_EXT_texture_filter_anisotropic",
                                                 "GL_KHR_texture_compression_astc_ldr",
                                                 "GL_OES_depth_texture",
                                                 "GL_OES_element_index_uint",
                                                 "GL_OES_texture_float",
                                                 "GL_OES_standard_derivatives",
                                                 "GL_OES_texture_half_float",
                                                 "GL_OES_vertex_array_object"};

/// Constants that ES 2.0 has, but for this parameter only with an extension.
struct Es2Gap {
  llvm::StringLiteral Command;
  llvm::StringLiteral Role;
  uint32_t Value;
  llvm::StringLiteral Extension;
};

constexpr Es2Gap Es2Gaps[] = {{"glDrawElements", "type", UnsignedInt, "GL_OES_element_index_uint"},
                              {"glTexImage2D", "type", Float, "GL_OES_texture_float"},
                              {"glTexImage2D", "format", DepthComponent, "GL_OES_depth_texture"}};

struct Prerequisite {
  llvm::StringLiteral Extension;
  Version Needs;
};

/// Extensions that are of no use without commands of the version that they require.
constexpr Prerequisite Prerequisites[] = {{"GL_ARB_bindless_texture", {4, 0}},
                                          {"GL_ARB_compute_shader", {4, 2}},
                                          {"GL_ARB_direct_state_access", {2, 0}},
                                          {"GL_ARB_draw_indirect", {3, 1}},
                                          {"GL_ARB_gl_spirv", {3, 3}},
                                          {"GL_ARB_gpu_shader5", {3, 2}},
                                          {"GL_ARB_gpu_shader_fp64", {3, 2}},
                                          {"GL_ARB_indirect_parameters", {4, 2}},
                                          {"GL_ARB_multi_bind", {3, 0}},
                                          {"GL_ARB_multi_draw_indirect", {4, 0}},
                                          {"GL_ARB_shader_atomic_counters", {3, 0}},
                                          {"GL_ARB_shader_image_load_store", {3, 0}},
                                          {"GL_ARB_shader_storage_buffer_object", {4, 0}},
                                          {"GL_ARB_tessellation_shader", {3, 2}},
                                          {"GL_ARB_transform_feedback2", {2, 0}}};

constexpr llvm::StringLiteral Vendors[] = {
    "ARB",   "KHR",  "OES",  "EXT",  "ANGLE", "APPLE", "AMD", "ARM", "ATI",  "NV",  "NVX", "IMG",
    "INTEL", "MESA", "QCOM", "SGIS", "SGIX",  "SGI",   "SUN", "IBM", "INGR", "OVR", "3DFX"};

/// Below this, and among bits, unrelated constants share values.
constexpr uint64_t FirstUniqueValue = 0x100;

} // namespace

bool Feature::isIn(ApiVersion Context, bool IsWeb) const {
  if (IsWeb && SinceWebGl)
    return *SinceWebGl != 0 && Context.Number.Major > *SinceWebGl;
  return Availability{Versions, {}}.includes(Context);
}

std::optional<Version> Feature::firstVersion(Api Family, bool IsWeb) const {
  for (const ApiVersion &Each : versions())
    if (Each.Family == Family && isIn(Each, IsWeb) &&
        (!IsWeb || (Each.Number.Major >= 2 && Each.Number.Minor == 0)))
      return Each.Number;
  return std::nullopt;
}

llvm::SmallVector<StringRef, 4> Feature::extensionsOn(ApiVersion Context, bool IsWeb) const {
  llvm::SmallVector<StringRef, 4> Offered;
  llvm::copy_if(Extensions, std::back_inserter(Offered), [&](StringRef Name) {
    return mayOffer(Context, Name) && (!IsWeb || llvm::is_contained(WebExtensions, Name));
  });
  const auto Rank = [](StringRef Name) {
    return std::pair(llvm::find(Vendors, Name.drop_front(3).split('_').first), Name);
  };
  llvm::sort(Offered, [&](StringRef A, StringRef B) { return Rank(A) < Rank(B); });
  return Offered;
}

void Feature::add(const Availability &More) {
  Versions |= More.Versions;
  for (const StringRef Each : More.extensions())
    if (!llvm::is_contained(Extensions, Each))
      Extensions.push_back(Each);
}

static Feature featureNamed(StringRef Name, const Availability &Provided) {
  Feature Result{Name, Provided.Versions, Provided.extensions(), std::nullopt};
  for (const WebDifference &Row : WebDifferences)
    if (Name.starts_with(Row.Prefix))
      Result.SinceWebGl = Row.Since;
  return Result;
}

Feature featureOf(const Command &C) { return featureNamed(C.Name, C.Provided); }

Feature featureOf(const Constant &C) { return featureNamed(C.Name, C.Provided); }

Feature featureOfValue(const Constant &C) {
  Feature Result = featureOf(C);
  const bool IsUnique = !C.IsBit && C.Value >= FirstUniqueValue;
  for (const Constant *Other : constantsFor(C.Value))
    if (IsUnique ? !Other->IsBit : withoutVendor(Other->Name) == withoutVendor(C.Name))
      Result.add(Other->Provided);
  return Result;
}

Feature featureOfArgument(const Constant &C, const Command &Taker, StringRef Role) {
  Feature Result = featureOfValue(C);
  const auto KeepOnlyWith = [&](Cmd Like) {
    Result.Versions &= command(Like).Provided.Versions;
    if (Like == Cmd::Begin || C.Value == Texture1D || C.Value == Texture2D)
      Result.Extensions.clear();
  };
  const bool Switches = llvm::is_contained({Cmd::Enable, Cmd::Disable}, Taker.Canonical);
  if (Switches && llvm::is_contained<uint64_t>(
                      {Texture1D, Texture2D, Texture3D, TextureCubeMap, TextureRectangle}, C.Value))
    KeepOnlyWith(Cmd::TexEnvi);
  else if (Role == "mode" && C.Name == "GL_QUADS")
    KeepOnlyWith(Cmd::Begin);
  else if (Role == "internalformat" && C.Value == Alpha)
    Result.Versions &= findConstant("GL_LUMINANCE")->Provided.Versions;
  for (const Es2Gap &Row : Es2Gaps)
    if (Row.Value == C.Value && Row.Role == Role && Row.Command == Taker.Name) {
      // glReadBuffer is in every desktop version, and in ES from 3.0.
      Result.Versions &= command(Cmd::ReadBuffer).Provided.Versions;
      Result.Extensions = {Row.Extension};
    }
  // WebGL 1 has it as the format of a renderbuffer.
  if (C.Value == DepthStencil && Taker.Canonical == Cmd::RenderbufferStorage)
    Result.SinceWebGl = 1;
  return Result;
}

llvm::SmallVector<const Command *, 4> aliasesOf(const Command &C) {
  llvm::SmallVector<const Command *, 4> Aliases;
  const StringRef Stem = withoutVendor(C.Name);
  for (const Command &Other : commands())
    if (&Other != &C && (Other.Canonical == C.Canonical ||
                         (Other.Name.starts_with(Stem) && withoutVendor(Other.Name) == Stem)))
      Aliases.push_back(&Other);
  return Aliases;
}

Feature featureOfAliases(const Command &C) {
  Feature Result = featureOf(C);
  for (const Command *Alias : aliasesOf(C))
    Result.add(Alias->Provided);
  return Result;
}

StringRef withoutVendor(StringRef Name) {
  for (const StringRef Vendor : Vendors)
    if (Name.ends_with(Vendor) &&
        (!Name.starts_with("GL_") || Name.drop_back(Vendor.size()).ends_with("_")))
      return Name.drop_back(Vendor.size()).rtrim('_');
  return Name;
}

bool mayOffer(ApiVersion Context, StringRef Name) {
  const Extension *Known = findExtension(Name);
  return Known &&
         (Known->appliesTo(Context) || (Context.Family != Api::Es && Known->OnCompatibility));
}

Version versionRequiredBy(StringRef Extension) {
  for (const Prerequisite &Row : Prerequisites)
    if (Row.Extension == Extension)
      return Row.Needs;
  return {1, 0};
}

const Extension *findExtensionLoosely(StringRef Name) {
  return findExtension(Name.starts_with("GL_") ? Name.str() : "GL_" + Name.str());
}

std::optional<ApiVersion> versionNamed(StringRef Name) {
  Name.consume_front("GL_");
  const bool IsEs = Name.consume_front("ES_VERSION_") || Name.consume_front("VERSION_ES_CM_");
  if ((!IsEs && !Name.consume_front("VERSION_")) || Name.size() != 3 || !llvm::isDigit(Name[0]) ||
      Name[1] != '_' || !llvm::isDigit(Name[2]))
    return std::nullopt;
  return ApiVersion{IsEs ? Api::Es : Api::Compatibility,
                    {static_cast<uint8_t>(Name[0] - '0'), static_cast<uint8_t>(Name[2] - '0')}};
}

static bool isExtensionName(StringRef Word) {
  const bool HasPrefix = Word.consume_front("GL_");
  const auto [Vendor, Rest] = Word.split('_');
  const auto IsLetter = [](char C) { return llvm::isAlnum(C) || C == '_'; };
  if (HasPrefix && versionNamed(Word))
    return true;
  return (HasPrefix || Vendor == "WEBGL" || llvm::is_contained(Vendors, Vendor)) &&
         llvm::all_of(Word, IsLetter) && llvm::any_of(Rest, llvm::isLower);
}

bool namesExtensions(StringRef Text) {
  Text = Text.ltrim(' ');
  if (Text.empty())
    return false;
  for (; !Text.empty(); Text = Text.split(' ').second.ltrim(' '))
    if (!isExtensionName(Text.split(' ').first))
      return false;
  return true;
}

std::string toString(Version Number) {
  return std::to_string(Number.Major) + "." + std::to_string(Number.Minor);
}

} // namespace opengl_tidy::gl
