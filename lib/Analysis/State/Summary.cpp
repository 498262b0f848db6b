// What a function does to GL state, for calls that are not followed into its body.

#include "Analysis/State/Summary.h"

namespace opengl_tidy {

using gl::Action;
using gl::ObjectKind;

CellSet cellsOf(ObjectKind Kind) {
  switch (Kind) {
  case ObjectKind::Texture:
    return cellsFrom(Cell::Image, Cell::Mipmaps);
  case ObjectKind::Buffer:
    return only(Cell::Image) | only(Cell::Contents) | only(Cell::Mapping);
  case ObjectKind::Renderbuffer:
    return only(Cell::Image) | only(Cell::Contents);
  case ObjectKind::Sampler:
    return only(Cell::Parameter);
  case ObjectKind::Framebuffer:
    return only(Cell::Parameter) | cellsFrom(Cell::Attachment, Cell::ReadBuffer);
  case ObjectKind::VertexArray:
    return VertexArrayCells;
  case ObjectKind::Shader:
    return only(Cell::ShaderSource) | only(Cell::Built);
  case ObjectKind::Program:
    return only(Cell::Parameter) | only(Cell::Attachment) | only(Cell::Built);
  default:
    return 0;
  }
}

/// The binding through which an object of this kind is reached.
static Summary bindingOf(ObjectKind Kind) {
  switch (Kind) {
  case ObjectKind::Texture:
    return {gl::UsesTextures | gl::UsesActiveUnit,
            only(Cell::TextureBinding) | only(Cell::ImageBinding)};
  case ObjectKind::Buffer:
    return {gl::UsesVertexArray | gl::UsesArrayBuffer | gl::UsesPackBuffer | gl::UsesUnpackBuffer |
                gl::UsesIndirectBuffers | gl::UsesOtherBuffers,
            only(Cell::BufferBinding) | only(Cell::IndexedBuffer) | only(Cell::ElementBuffer)};
  case ObjectKind::Framebuffer:
    return {gl::UsesDrawFramebuffer | gl::UsesReadFramebuffer,
            only(Cell::DrawFramebuffer) | only(Cell::ReadFramebuffer)};
  case ObjectKind::Renderbuffer:
    return {gl::UsesRenderbuffer, only(Cell::Renderbuffer)};
  case ObjectKind::VertexArray:
    return {gl::UsesVertexArray, only(Cell::VertexArray)};
  case ObjectKind::Program:
    return {gl::UsesProgram, only(Cell::Program)};
  case ObjectKind::ProgramPipeline:
    return {0, only(Cell::Pipeline)};
  case ObjectKind::Sampler:
    return {0, only(Cell::SamplerBinding)};
  default:
    return {};
  }
}

Summary Summary::of(const CallSite &Site) {
  const gl::Effect &Effect = Site.effect();
  const Summary Binding = bindingOf(Effect.Subject);
  Summary Result{Effect.Uses, 0};
  if (!Effect.NameIndex)
    Result.Uses |= Binding.Uses;
  switch (Effect.Does) {
  case Action::Anything:
  case Action::PopAttrib:
    return anything();
  case Action::Bind:
    Result.Uses |= Binding.Uses & (gl::UsesActiveUnit | gl::UsesVertexArray);
    [[fallthrough]];
  case Action::Delete:
    Result.Changes = Binding.Changes | only(Cell::Reserved);
    break;
  case Action::SelectUnit:
    Result.Changes = only(Cell::ActiveUnit);
    break;
  case Action::Enable:
  case Action::Disable:
    Result |= {gl::UsesActiveUnit, only(Cell::Enabled)};
    break;
  case Action::PixelStore:
    Result.Changes = only(Cell::PixelStore);
    break;
  case Action::Setting:
    Result.Changes = only(Cell::Setting);
    break;
  case Action::NewList:
  case Action::EndList:
    Result.Changes = only(Cell::OpenList);
    break;
  case Action::CallList:
    Result.Changes = only(Cell::TextureBinding);
    break;
  case Action::Query:
    if (Effect.Subject == ObjectKind::None && Site.argument("pname"))
      Result.Uses = gl::UsesAllBindings;
    break;
  case Action::None:
  case Action::Generate:
  case Action::Create:
  case Action::Download:
  case Action::CheckStatus:
  case Action::Clear:
  case Action::Blit:
  case Action::ReadPixels:
  case Action::Uniform:
  case Action::Draw:
    break;
  default:
    Result.Changes = cellsOf(Effect.Subject);
  }
  return Result;
}

Summaries::Summaries(const CallGraph &Graph) {
  // Callees come first, so only recursion needs more than one round.
  for (bool Grew = true; std::exchange(Grew, false);)
    for (const Function *F : Graph.functions()) {
      if (!F->ReachesGl)
        continue;
      Summary Total = of(*F);
      const Summary Before = Total;
      if (!Known.contains(F))
        for (const CallSite *Site : F->GlCalls)
          Total |= Summary::of(*Site);
      for (const Function *Callee : F->Callees)
        Total |= of(*Callee);
      Known[F] = Total;
      Grew |= F->IsRecursive && (Total.Uses != Before.Uses || Total.Changes != Before.Changes);
    }
  for (const Function *F : Graph.functions())
    if (F->IsAddressTaken) {
      Callbacks |= of(*F);
      Callbacks.Uses |= F->ReachesUnknown ? gl::UsesAllBindings : 0;
    }
  Callbacks.Uses |= Graph.hasUnknownCallbacks() ? gl::UsesAllBindings : 0;
}

} // namespace opengl_tidy
