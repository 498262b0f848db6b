// What glReadPixels reads from.

#include "Analysis/Textures/ReadBack.h"
#include "Analysis/Queries.h"
#include "Analysis/Textures/Textures.h"
#include "Registry/Formats.h"

namespace opengl_tidy {

std::optional<GlCall> misreadStorage(Model &File, Framebuffers &Built, const GlCall &Read,
                                     bool WantsIntegers) {
  const State Now = Read.state();
  const Fact Bound = Now.get(Cell::ReadFramebuffer);
  const Attachments All = Built.attachmentsOf(Now, Bound.value());
  const std::optional<GlCall> Selection = Now.get(Cell::ReadBuffer, {Bound.value()}).setter();
  const std::optional<uint32_t> Selected =
      Selection ? Selection->argument(Selection->site().argumentCount() - 1).constant()
                : std::nullopt;
  std::optional<GlCall> Misfit;
  for (const Attachment &Each : All.List) {
    if (!Each.isColor() || Selected.value_or(Each.Point) != Each.Point)
      continue;
    const std::vector<GlCall> Storages = File.textures().storagesOf(Each.Image, Each.Attach);
    const auto MayFit = [&](const GlCall &Storage) {
      const gl::InternalFormat *Internal = internalFormatOf(Storage);
      return !Internal || (Internal->Holds == gl::Content::Integer) == WantsIntegers;
    };
    if (Storages.empty() || llvm::any_of(Storages, MayFit))
      return std::nullopt;
    Misfit = Storages.front();
  }
  return Selected || All.IsComplete ? Misfit : std::nullopt;
}

} // namespace opengl_tidy
