// The commands that begin and end the lives of objects.

#include "Registry/Lifetimes.h"
#include "llvm/ADT/STLExtras.h"

namespace opengl_tidy::gl {
namespace {

struct Lifetime {
  ObjectKind Kind;
  llvm::StringLiteral Noun;
  Cmd Deleter;
};

constexpr Lifetime Lifetimes[] = {
    {ObjectKind::Buffer, "buffer", Cmd::DeleteBuffers},
    {ObjectKind::Texture, "texture", Cmd::DeleteTextures},
    {ObjectKind::Sampler, "sampler", Cmd::DeleteSamplers},
    {ObjectKind::Framebuffer, "framebuffer", Cmd::DeleteFramebuffers},
    {ObjectKind::Renderbuffer, "renderbuffer", Cmd::DeleteRenderbuffers},
    {ObjectKind::VertexArray, "vertex array", Cmd::DeleteVertexArrays},
    {ObjectKind::Program, "program", Cmd::DeleteProgram},
    {ObjectKind::Shader, "shader", Cmd::DeleteShader},
    {ObjectKind::ProgramPipeline, "program pipeline", Cmd::DeleteProgramPipelines},
    {ObjectKind::Query, "query", Cmd::DeleteQueries},
    {ObjectKind::TransformFeedback, "transform feedback object", Cmd::DeleteTransformFeedbacks},
    {ObjectKind::DisplayList, "display list", Cmd::DeleteLists},
    {ObjectKind::Sync, "fence", Cmd::DeleteSync},
};

} // namespace

static const Lifetime &lifetimeOf(ObjectKind Kind) {
  return *llvm::find_if(Lifetimes, [&](const Lifetime &Row) { return Row.Kind == Kind; });
}

llvm::StringRef nounFor(ObjectKind Kind) {
  return Kind == ObjectKind::None ? llvm::StringLiteral("object") : lifetimeOf(Kind).Noun;
}

Cmd deleterOf(ObjectKind Kind) { return lifetimeOf(Kind).Deleter; }

static std::optional<NameOperand> nameParameter(const Command &C, bool MustBePointer) {
  for (unsigned Index = 0; Index < C.Parameters.size(); ++Index) {
    const Parameter &Each = C.Parameters[Index];
    if (Each.Object == ObjectKind::None)
      continue;
    if (Each.Of.Pointers > 0 && Index > 0)
      return NameOperand{Each.Object, Index, Index - 1};
    if (!MustBePointer)
      return NameOperand{Each.Object, Index, std::nullopt};
  }
  return std::nullopt;
}

std::optional<NameOperand> namesMadeBy(const Command &C) {
  if (!C.Name.starts_with("glGen") && !C.Name.starts_with("glCreate") &&
      C.Canonical != Cmd::FenceSync)
    return std::nullopt;
  if (C.ResultObject != ObjectKind::None)
    return NameOperand{C.ResultObject, std::nullopt, std::nullopt};
  return nameParameter(C, /*MustBePointer=*/true);
}

std::optional<NameOperand> namesDeletedBy(const Command &C) {
  // It takes shaders and programs alike.
  if (C.Id == Cmd::DeleteObjectARB)
    return NameOperand{ObjectKind::None, 0, std::nullopt};
  return C.Name.starts_with("glDelete") ? nameParameter(C, /*MustBePointer=*/false) : std::nullopt;
}

} // namespace opengl_tidy::gl
