// The direct state access form of each command that works on a bound object.

#include "Registry/DsaTwins.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {

/// glGetTexImage is absent: its twin needs the size of the destination.
constexpr DsaTwin DsaTwins[] = {
    {Cmd::TexParameterf, Cmd::TextureParameterf, DsaTwin::ReplacesTarget},
    {Cmd::TexParameterfv, Cmd::TextureParameterfv, DsaTwin::ReplacesTarget},
    {Cmd::TexParameteri, Cmd::TextureParameteri, DsaTwin::ReplacesTarget},
    {Cmd::TexParameteriv, Cmd::TextureParameteriv, DsaTwin::ReplacesTarget},
    {Cmd::TexParameterIiv, Cmd::TextureParameterIiv, DsaTwin::ReplacesTarget},
    {Cmd::TexParameterIuiv, Cmd::TextureParameterIuiv, DsaTwin::ReplacesTarget},
    {Cmd::GetTexParameterfv, Cmd::GetTextureParameterfv, DsaTwin::ReplacesTarget},
    {Cmd::GetTexParameteriv, Cmd::GetTextureParameteriv, DsaTwin::ReplacesTarget},
    {Cmd::GetTexParameterIiv, Cmd::GetTextureParameterIiv, DsaTwin::ReplacesTarget},
    {Cmd::GetTexParameterIuiv, Cmd::GetTextureParameterIuiv, DsaTwin::ReplacesTarget},
    {Cmd::GetTexLevelParameterfv, Cmd::GetTextureLevelParameterfv, DsaTwin::ReplacesTarget},
    {Cmd::GetTexLevelParameteriv, Cmd::GetTextureLevelParameteriv, DsaTwin::ReplacesTarget},
    {Cmd::TexStorage1D, Cmd::TextureStorage1D, DsaTwin::ReplacesTarget},
    {Cmd::TexStorage2D, Cmd::TextureStorage2D, DsaTwin::ReplacesTarget},
    {Cmd::TexStorage3D, Cmd::TextureStorage3D, DsaTwin::ReplacesTarget},
    {Cmd::TexStorage2DMultisample, Cmd::TextureStorage2DMultisample, DsaTwin::ReplacesTarget},
    {Cmd::TexStorage3DMultisample, Cmd::TextureStorage3DMultisample, DsaTwin::ReplacesTarget},
    {Cmd::TexSubImage1D, Cmd::TextureSubImage1D, DsaTwin::ReplacesTarget},
    {Cmd::TexSubImage2D, Cmd::TextureSubImage2D, DsaTwin::ReplacesTarget},
    {Cmd::TexSubImage3D, Cmd::TextureSubImage3D, DsaTwin::ReplacesTarget},
    {Cmd::CompressedTexSubImage1D, Cmd::CompressedTextureSubImage1D, DsaTwin::ReplacesTarget},
    {Cmd::CompressedTexSubImage2D, Cmd::CompressedTextureSubImage2D, DsaTwin::ReplacesTarget},
    {Cmd::CompressedTexSubImage3D, Cmd::CompressedTextureSubImage3D, DsaTwin::ReplacesTarget},
    {Cmd::CopyTexSubImage1D, Cmd::CopyTextureSubImage1D, DsaTwin::ReplacesTarget},
    {Cmd::CopyTexSubImage2D, Cmd::CopyTextureSubImage2D, DsaTwin::ReplacesTarget},
    {Cmd::CopyTexSubImage3D, Cmd::CopyTextureSubImage3D, DsaTwin::ReplacesTarget},
    {Cmd::TexBuffer, Cmd::TextureBuffer, DsaTwin::ReplacesTarget},
    {Cmd::TexBufferRange, Cmd::TextureBufferRange, DsaTwin::ReplacesTarget},
    {Cmd::GenerateMipmap, Cmd::GenerateTextureMipmap, DsaTwin::ReplacesTarget},
    {Cmd::BufferData, Cmd::NamedBufferData, DsaTwin::ReplacesTarget},
    {Cmd::BufferStorage, Cmd::NamedBufferStorage, DsaTwin::ReplacesTarget},
    {Cmd::BufferSubData, Cmd::NamedBufferSubData, DsaTwin::ReplacesTarget},
    {Cmd::ClearBufferData, Cmd::ClearNamedBufferData, DsaTwin::ReplacesTarget},
    {Cmd::ClearBufferSubData, Cmd::ClearNamedBufferSubData, DsaTwin::ReplacesTarget},
    {Cmd::MapBuffer, Cmd::MapNamedBuffer, DsaTwin::ReplacesTarget},
    {Cmd::MapBufferRange, Cmd::MapNamedBufferRange, DsaTwin::ReplacesTarget},
    {Cmd::UnmapBuffer, Cmd::UnmapNamedBuffer, DsaTwin::ReplacesTarget},
    {Cmd::FlushMappedBufferRange, Cmd::FlushMappedNamedBufferRange, DsaTwin::ReplacesTarget},
    {Cmd::GetBufferSubData, Cmd::GetNamedBufferSubData, DsaTwin::ReplacesTarget},
    {Cmd::GetBufferParameteriv, Cmd::GetNamedBufferParameteriv, DsaTwin::ReplacesTarget},
    {Cmd::GetBufferParameteri64v, Cmd::GetNamedBufferParameteri64v, DsaTwin::ReplacesTarget},
    {Cmd::GetBufferPointerv, Cmd::GetNamedBufferPointerv, DsaTwin::ReplacesTarget},
    {Cmd::CopyBufferSubData, Cmd::CopyNamedBufferSubData, DsaTwin::Special},
    {Cmd::RenderbufferStorage, Cmd::NamedRenderbufferStorage, DsaTwin::ReplacesTarget},
    {Cmd::RenderbufferStorageMultisample, Cmd::NamedRenderbufferStorageMultisample,
     DsaTwin::ReplacesTarget},
    {Cmd::GetRenderbufferParameteriv, Cmd::GetNamedRenderbufferParameteriv,
     DsaTwin::ReplacesTarget},
    {Cmd::FramebufferRenderbuffer, Cmd::NamedFramebufferRenderbuffer, DsaTwin::ReplacesTarget},
    {Cmd::FramebufferTexture, Cmd::NamedFramebufferTexture, DsaTwin::ReplacesTarget},
    {Cmd::FramebufferTextureLayer, Cmd::NamedFramebufferTextureLayer, DsaTwin::ReplacesTarget},
    {Cmd::FramebufferParameteri, Cmd::NamedFramebufferParameteri, DsaTwin::ReplacesTarget},
    {Cmd::GetFramebufferParameteriv, Cmd::GetNamedFramebufferParameteriv, DsaTwin::ReplacesTarget},
    {Cmd::GetFramebufferAttachmentParameteriv, Cmd::GetNamedFramebufferAttachmentParameteriv,
     DsaTwin::ReplacesTarget},
    {Cmd::InvalidateFramebuffer, Cmd::InvalidateNamedFramebufferData, DsaTwin::ReplacesTarget},
    {Cmd::InvalidateSubFramebuffer, Cmd::InvalidateNamedFramebufferSubData,
     DsaTwin::ReplacesTarget},
    {Cmd::FramebufferTexture1D, Cmd::NamedFramebufferTexture, DsaTwin::Special},
    {Cmd::FramebufferTexture2D, Cmd::NamedFramebufferTexture, DsaTwin::Special},
    {Cmd::FramebufferTexture3D, Cmd::NamedFramebufferTextureLayer, DsaTwin::Special},
    {Cmd::BlitFramebuffer, Cmd::BlitNamedFramebuffer, DsaTwin::Special},
    {Cmd::CheckFramebufferStatus, Cmd::CheckNamedFramebufferStatus, DsaTwin::PrependsName},
    {Cmd::DrawBuffer, Cmd::NamedFramebufferDrawBuffer, DsaTwin::PrependsName},
    {Cmd::DrawBuffers, Cmd::NamedFramebufferDrawBuffers, DsaTwin::PrependsName},
    {Cmd::ReadBuffer, Cmd::NamedFramebufferReadBuffer, DsaTwin::PrependsName},
    {Cmd::ClearBufferfv, Cmd::ClearNamedFramebufferfv, DsaTwin::PrependsName},
    {Cmd::ClearBufferiv, Cmd::ClearNamedFramebufferiv, DsaTwin::PrependsName},
    {Cmd::ClearBufferuiv, Cmd::ClearNamedFramebufferuiv, DsaTwin::PrependsName},
    {Cmd::ClearBufferfi, Cmd::ClearNamedFramebufferfi, DsaTwin::PrependsName},
    {Cmd::EnableVertexAttribArray, Cmd::EnableVertexArrayAttrib, DsaTwin::PrependsName},
    {Cmd::DisableVertexAttribArray, Cmd::DisableVertexArrayAttrib, DsaTwin::PrependsName},
    {Cmd::VertexAttribFormat, Cmd::VertexArrayAttribFormat, DsaTwin::PrependsName},
    {Cmd::VertexAttribIFormat, Cmd::VertexArrayAttribIFormat, DsaTwin::PrependsName},
    {Cmd::VertexAttribLFormat, Cmd::VertexArrayAttribLFormat, DsaTwin::PrependsName},
    {Cmd::VertexAttribBinding, Cmd::VertexArrayAttribBinding, DsaTwin::PrependsName},
    {Cmd::VertexBindingDivisor, Cmd::VertexArrayBindingDivisor, DsaTwin::PrependsName},
    {Cmd::BindVertexBuffer, Cmd::VertexArrayVertexBuffer, DsaTwin::PrependsName},
    {Cmd::BindVertexBuffers, Cmd::VertexArrayVertexBuffers, DsaTwin::PrependsName},
    {Cmd::VertexAttribPointer, Cmd::VertexArrayAttribFormat, DsaTwin::Special},
    {Cmd::VertexAttribIPointer, Cmd::VertexArrayAttribIFormat, DsaTwin::Special},
    {Cmd::VertexAttribLPointer, Cmd::VertexArrayAttribLFormat, DsaTwin::Special},
    {Cmd::VertexAttribDivisor, Cmd::VertexArrayBindingDivisor, DsaTwin::Special},
    {Cmd::GenTextures, Cmd::CreateTextures, DsaTwin::Special},
    {Cmd::GenBuffers, Cmd::CreateBuffers, DsaTwin::Special},
    {Cmd::GenFramebuffers, Cmd::CreateFramebuffers, DsaTwin::Special},
    {Cmd::GenRenderbuffers, Cmd::CreateRenderbuffers, DsaTwin::Special},
    {Cmd::GenVertexArrays, Cmd::CreateVertexArrays, DsaTwin::Special},
};

const DsaTwin *findDsaTwin(Cmd Bound) {
  const DsaTwin *Row = llvm::find_if(DsaTwins, [&](const DsaTwin &T) { return T.Bound == Bound; });
  return Row == std::end(DsaTwins) ? nullptr : Row;
}

bool isDsaTwin(Cmd Named) {
  return llvm::any_of(DsaTwins, [&](const DsaTwin &Each) { return Each.Named == Named; });
}

} // namespace opengl_tidy::gl
