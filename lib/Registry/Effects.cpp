// What each command does to the state of a context, and which bindings it depends on.

#include "Registry/Effects.h"
#include "Registry/Constants.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace opengl_tidy::gl {
namespace {

struct EffectRow {
  /// Names without "gl" and without a final "EXT", separated by spaces; `*` and `?` are wildcards.
  StringRef Commands;
  Action Does;
  ObjectKind Subject = ObjectKind::None;
  uint16_t Uses = 0;
};

using K = ObjectKind;
constexpr uint16_t Framebuffers = UsesDrawFramebuffer | UsesReadFramebuffer;
constexpr uint16_t Drawing = UsesTextures | UsesVertexArray | UsesDrawFramebuffer | UsesProgram;

/// The first row that fits decides.
constexpr EffectRow EffectRows[] = {
    {"GenBuffers GenTextures GenFramebuffers GenRenderbuffers GenVertexArrays GenQueries "
     "GenProgramPipelines GenTransformFeedbacks GenFramebuffersOES GenRenderbuffersOES",
     Action::Generate},
    {"Create*s CreateProgram CreateShader CreateShaderProgramv GenSamplers GenLists FenceSync",
     Action::Create},
    // Deleting an object detaches it from the bound vertex array or framebuffer, and no other.
    {"DeleteBuffers", Action::Delete, K::None, UsesVertexArray},
    {"DeleteTextures DeleteRenderbuffers", Action::Delete, K::None, Framebuffers},
    {"Delete*", Action::Delete},
    {"ActiveTexture", Action::SelectUnit},
    {"BindTexture BindTextures BindTextureUnit BindImageTexture BindImageTextures", Action::Bind,
     K::Texture},
    {"BindBuffer BindBuffer*Base BindBuffer*Range", Action::Bind, K::Buffer},
    {"BindSampler BindSamplers", Action::Bind, K::Sampler},
    {"BindFramebuffer", Action::Bind, K::Framebuffer},
    {"BindRenderbuffer", Action::Bind, K::Renderbuffer},
    {"BindVertexArray", Action::Bind, K::VertexArray},
    {"UseProgram", Action::Bind, K::Program},
    {"BindProgramPipeline", Action::Bind, K::ProgramPipeline},
    {"BindTransformFeedback", Action::Bind, K::TransformFeedback},

    {"TexImage?D TextureImage?D CompressedTexImage?D CompressedTextureImage?D", Action::Allocate,
     K::Texture, UsesUnpackBuffer},
    {"TexImage?DMultisample TexBuffer TexBufferRange TextureBuffer TextureBufferRange",
     Action::Allocate, K::Texture},
    {"CopyTexImage?D CopyTextureImage?D", Action::Allocate, K::Texture, UsesReadFramebuffer},
    {"TexStorage?D* TextureStorage?D* TextureView", Action::AllocateFixed, K::Texture},
    {"TexSubImage?D TextureSubImage?D CompressedTexSubImage?D CompressedTextureSubImage?D",
     Action::Update, K::Texture, UsesUnpackBuffer},
    {"CopyTexSubImage?D CopyTextureSubImage?D", Action::Update, K::Texture, UsesReadFramebuffer},
    {"ClearTexImage ClearTexSubImage", Action::Update, K::Texture},
    {"TexParameter* TextureParameter*", Action::SetParameter, K::Texture},
    {"SamplerParameter*", Action::SetParameter, K::Sampler},
    {"GenerateMipmap GenerateTextureMipmap", Action::GenerateMipmaps, K::Texture},
    {"Get*TexImage Get*TextureImage Get*TextureSubImage", Action::Download, K::Texture,
     UsesPackBuffer},
    {"GetTex*Parameter*", Action::Query, K::Texture},

    {"BufferData NamedBufferData", Action::Allocate, K::Buffer},
    {"BufferStorage NamedBufferStorage", Action::AllocateFixed, K::Buffer},
    {"BufferSubData NamedBufferSubData Clear*BufferData Clear*BufferSubData Copy*BufferSubData",
     Action::Update, K::Buffer},
    {"MapBuffer MapBufferRange MapNamedBuffer MapNamedBufferRange", Action::Map, K::Buffer},
    {"FlushMapped*BufferRange", Action::FlushMapping, K::Buffer},
    {"UnmapBuffer UnmapNamedBuffer", Action::Unmap, K::Buffer},
    {"GetBufferSubData GetNamedBufferSubData", Action::Download, K::Buffer},
    {"GetBufferP* GetNamedBufferP*", Action::Query, K::Buffer},

    {"RenderbufferStorage* NamedRenderbufferStorage*", Action::Allocate, K::Renderbuffer},
    {"Get*RenderbufferParameteriv", Action::Query, K::Renderbuffer},
    {"FramebufferTexture* FramebufferRenderbuffer NamedFramebufferTexture* "
     "NamedFramebufferRenderbuffer",
     Action::Attach, K::Framebuffer},
    {"Check*FramebufferStatus", Action::CheckStatus, K::Framebuffer},
    {"DrawBuffer DrawBuffers *FramebufferDrawBuffer *FramebufferDrawBuffers",
     Action::SelectDrawBuffers, K::Framebuffer},
    {"ReadBuffer *FramebufferReadBuffer", Action::SelectReadBuffer, K::Framebuffer},
    {"*FramebufferParameteri", Action::SetParameter, K::Framebuffer},
    {"Get*Framebuffer*Parameteriv", Action::Query, K::Framebuffer},
    {"Clear ClearBuffer?v ClearBufferuiv ClearBufferfi ClearNamedFramebuffer*", Action::Clear,
     K::Framebuffer},
    {"BlitFramebuffer", Action::Blit, K::Framebuffer, UsesReadFramebuffer},
    {"BlitNamedFramebuffer", Action::Blit, K::Framebuffer},
    {"Invalidate*Framebuffer* DiscardFramebuffer", Action::Invalidate, K::Framebuffer},
    {"ReadPixels ReadnPixels", Action::ReadPixels, K::Framebuffer, UsesPackBuffer},

    {"VertexAttribPointer VertexAttrib?Pointer", Action::AttribPointer, K::VertexArray,
     UsesArrayBuffer},
    {"Vertex*AttribFormat Vertex*Attrib?Format", Action::AttribFormat, K::VertexArray},
    {"Vertex*AttribBinding", Action::AttribBinding, K::VertexArray},
    {"Vertex*AttribDivisor", Action::AttribDivisor, K::VertexArray},
    {"EnableVertexAttribArray EnableVertexArrayAttrib", Action::EnableAttrib, K::VertexArray},
    {"DisableVertexAttribArray DisableVertexArrayAttrib", Action::DisableAttrib, K::VertexArray},
    {"BindVertexBuffer BindVertexBuffers VertexArrayVertexBuffer VertexArrayVertexBuffers",
     Action::VertexBuffer, K::VertexArray},
    {"Vertex*BindingDivisor", Action::BindingDivisor, K::VertexArray},
    {"VertexArrayElementBuffer", Action::ElementBuffer, K::VertexArray},
    {"GetVertexAttrib* GetVertexArray*", Action::Query, K::VertexArray},
    {"VertexPointer NormalPointer *ColorPointer TexCoordPointer FogCoordPointer IndexPointer "
     "EdgeFlagPointer InterleavedArrays",
     Action::ClientPointer, K::VertexArray, UsesArrayBuffer},

    {"ShaderSource", Action::ShaderSource, K::Shader},
    {"CompileShader SpecializeShader", Action::Compile, K::Shader},
    {"AttachShader DetachShader", Action::Attach, K::Program},
    {"LinkProgram ProgramBinary", Action::Link, K::Program},
    {"ProgramParameteri", Action::SetParameter, K::Program},
    {"UniformBlockBinding BindAttribLocation BindFragDataLocation*", Action::None, K::Program},
    {"Uniform* ProgramUniform*", Action::Uniform, K::Program},
    {"ValidateProgram*", Action::None, K::None, Drawing},

    {"Draw*Indirect MultiDraw*Indirect*", Action::Draw, K::VertexArray,
     Drawing | UsesIndirectBuffers},
    {"DrawPixels CopyPixels Bitmap", Action::Draw, K::None,
     Drawing | UsesUnpackBuffer | UsesReadFramebuffer},
    {"Begin Rect? Rect?v EvalMesh?", Action::Draw, K::None, Drawing},
    {"DrawArrays* Draw*Elements* DrawTransformFeedback* MultiDraw* ArrayElement", Action::Draw,
     K::VertexArray, Drawing},
    {"DispatchCompute*", Action::Dispatch, K::None,
     UsesTextures | UsesProgram | UsesIndirectBuffers},
    {"Accum", Action::None, K::None, Framebuffers},

    {"Enable Enablei", Action::Enable},
    {"Disable Disablei", Action::Disable},
    {"EnableClientState", Action::Enable, K::None, UsesVertexArray},
    {"DisableClientState", Action::Disable, K::None, UsesVertexArray},
    {"PixelStore?", Action::PixelStore},
    {"*Mask *Maski StencilMaskSeparate DepthFunc DepthRange* BlendFunc* BlendEquation* "
     "StencilFunc* "
     "StencilOp* CullFace FrontFace PolygonMode Viewport Scissor MatrixMode RenderMode ClearColor "
     "ClearDepth* ClipControl ClientActiveTexture DebugMessageCallback",
     Action::Setting},
    {"NewList", Action::NewList},
    {"EndList", Action::EndList},
    {"CallList CallLists", Action::CallList, K::None, UsesAllBindings},
    {"PushAttrib PushClientAttrib", Action::None, K::None, UsesAllBindings},
    {"PopAttrib PopClientAttrib", Action::PopAttrib},

    {"GetQueryObject*", Action::Query, K::None, UsesIndirectBuffers},
    {"GetMultisamplefv", Action::Query, K::None, UsesDrawFramebuffer},
    {"GetTexEnv* GetTexGen* IsEnabled", Action::Query, K::None, UsesActiveUnit | UsesVertexArray},
    {"*PixelMap* *PolygonStipple *ColorTable *ColorSubTable *Filter *Filter?D Get*Histogram "
     "Get*Minmax",
     Action::None, K::None, UsesPackBuffer | UsesUnpackBuffer | UsesReadFramebuffer},
    {"Get* Is*", Action::Query},
    // Each unit has its own texture matrix.
    {"TexEnv* TexGen* *Matrix *Matrix? LoadIdentity Translate? Rotate? Scale? Ortho* Frustum* Map? "
     "Map??",
     Action::None, K::None, UsesActiveUnit},
};

constexpr BindPoint BindPoints[] = {
    {K::Buffer, ArrayBuffer, ArrayBufferBinding},
    {K::Buffer, ElementArrayBuffer, ElementArrayBufferBinding},
    {K::Buffer, PixelPackBuffer, PixelPackBufferBinding},
    {K::Buffer, PixelUnpackBuffer, PixelUnpackBufferBinding},
    {K::Buffer, UniformBuffer, UniformBufferBinding},
    {K::Buffer, ShaderStorageBuffer, ShaderStorageBufferBinding},
    {K::Buffer, CopyReadBuffer, CopyReadBufferBinding},
    {K::Buffer, CopyWriteBuffer, CopyWriteBufferBinding},
    {K::Buffer, DrawIndirectBuffer, DrawIndirectBufferBinding},
    {K::Buffer, DispatchIndirectBuffer, DispatchIndirectBufferBinding},
    {K::Buffer, ParameterBuffer, ParameterBufferBinding},
    {K::Buffer, QueryBuffer, QueryBufferBinding},
    {K::Buffer, AtomicCounterBuffer, AtomicCounterBufferBinding},
    {K::Buffer, TransformFeedbackBuffer, TransformFeedbackBufferBinding},
    {K::Buffer, TextureBuffer, TextureBufferBinding},
    {K::Texture, Texture1D, TextureBinding1D},
    {K::Texture, Texture2D, TextureBinding2D},
    {K::Texture, Texture3D, TextureBinding3D},
    {K::Texture, Texture1DArray, TextureBinding1DArray},
    {K::Texture, Texture2DArray, TextureBinding2DArray},
    {K::Texture, TextureRectangle, TextureBindingRectangle},
    {K::Texture, TextureCubeMap, TextureBindingCubeMap},
    {K::Texture, TextureCubeMapArray, TextureBindingCubeMapArray},
    {K::Texture, TextureBuffer, TextureBindingBuffer},
    {K::Texture, Texture2DMultisample, TextureBinding2DMultisample},
    {K::Texture, Texture2DMultisampleArray, TextureBinding2DMultisampleArray},
    {K::Framebuffer, DrawFramebuffer, DrawFramebufferBinding},
    {K::Framebuffer, ReadFramebuffer, ReadFramebufferBinding},
    {K::Renderbuffer, Renderbuffer, RenderbufferBinding},
    {K::VertexArray, 0, VertexArrayBinding},
    {K::Program, 0, CurrentProgram},
    {K::ProgramPipeline, 0, ProgramPipelineBinding},
};

} // namespace

static bool fitsWildcards(StringRef Pattern, StringRef Name) {
  for (; !Pattern.empty(); Pattern = Pattern.drop_front(), Name = Name.drop_front()) {
    if (Pattern.front() == '*')
      return fitsWildcards(Pattern.drop_front(), Name) ||
             (!Name.empty() && fitsWildcards(Pattern, Name.drop_front()));
    if (Name.empty() || (Pattern.front() != '?' && Pattern.front() != Name.front()))
      return false;
  }
  return Name.empty();
}

static bool fitsAny(StringRef Patterns, StringRef Name) {
  return llvm::any_of(llvm::split(Patterns, ' '),
                      [&](StringRef Pattern) { return fitsWildcards(Pattern, Name); });
}

Effect effectOf(const Command &C) {
  StringRef Name = command(C.Canonical).Name.drop_front(2);
  Name.consume_back("EXT");
  const EffectRow *Row =
      llvm::find_if(EffectRows, [&](const EffectRow &R) { return fitsAny(R.Commands, Name); });
  if (Row == std::end(EffectRows)) {
    const bool IsSuspect = !command(C.Canonical).Provided.inAnyVersion() &&
                           fitsAny("*Bind* *Tex* *uffer* *Array* *Pointer* *Draw* *Path*", Name);
    return IsSuspect ? Effect{Action::Anything, K::None, UsesAllBindings} : Effect{};
  }

  Effect Result{Row->Does, Row->Subject, Row->Uses};
  const bool TakesAnyKind = llvm::is_contained(
      {Action::Generate, Action::Create, Action::Delete, Action::Query}, Row->Does);
  if (TakesAnyKind && Result.Subject == K::None && Row->Does != Action::Query)
    Result.Subject = C.ResultObject;
  for (const auto [Index, Each] : llvm::enumerate(C.Parameters)) {
    if (TakesAnyKind && Result.Subject == K::None && (Row->Does != Action::Query || Index == 0))
      Result.Subject = Each.Object;
    if (Each.Object != K::None && Each.Object == Result.Subject && !Result.NameIndex &&
        !Each.Role.starts_with("read"))
      Result.NameIndex = Index;
  }
  return Result;
}

std::optional<unsigned> cubeFace(uint32_t Target) {
  const uint32_t Face = Target - TextureCubeMapPositiveX;
  return Face < 6 ? std::optional(Face) : std::nullopt;
}

uint32_t bindingTarget(uint32_t Target) {
  constexpr uint32_t Proxies[] = {ProxyTexture1D,
                                  ProxyTexture2D,
                                  ProxyTexture3D,
                                  ProxyTexture1DArray,
                                  ProxyTexture2DArray,
                                  ProxyTextureRectangle,
                                  ProxyTextureCubeMap,
                                  ProxyTextureCubeMapArray,
                                  ProxyTexture2DMultisample,
                                  ProxyTexture2DMultisampleArray};
  if (llvm::is_contained(Proxies, Target))
    return 0;
  return cubeFace(Target) ? TextureCubeMap : Target;
}

bool isPerTextureUnit(uint32_t Capability) {
  return llvm::is_contained({Texture1D, Texture2D, Texture3D, TextureCubeMap, TextureRectangle,
                             TextureGenS, TextureGenT, TextureGenR, TextureGenQ},
                            Capability);
}

llvm::ArrayRef<BindPoint> bindPoints() { return BindPoints; }

} // namespace opengl_tidy::gl
