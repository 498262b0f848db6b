// Finds the glTexImage* calls that give each image of their textures only once.

#ifndef OPENGL_TIDY_ANALYSIS_TEXTURES_STORAGEPLAN_H
#define OPENGL_TIDY_ANALYSIS_TEXTURES_STORAGEPLAN_H

#include "Analysis/Textures/Textures.h"

namespace opengl_tidy {

struct ImageUpload {
  GlCall Call;
  /// Storage for the whole texture belongs before this one.
  bool IsFirst = false;
  /// The levels that the texture needs; none for a full chain.
  std::optional<unsigned> Levels = std::nullopt;
};

/// Calls that share textures, and so change together.
struct StoragePlan {
  /// The uploads of each call, texture by texture and in order.
  llvm::MapVector<const CallSite *, std::vector<ImageUpload>> Sites;
  /// Whether all uses of the textures are in view, and no size can be 0.
  bool IsCertain = true;
  bool CopiesImages = false;
};

/// The glTexStorage* that can stand for a command.
std::optional<gl::Cmd> storageTwin(gl::Cmd Image);

std::vector<StoragePlan> planStorage(Model &File);

} // namespace opengl_tidy

#endif
