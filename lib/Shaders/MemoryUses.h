// The storage buffers and images that the shaders of a draw or dispatch read and write.

#ifndef OPENGL_TIDY_SHADERS_MEMORYUSES_H
#define OPENGL_TIDY_SHADERS_MEMORYUSES_H

#include "Analysis/Model.h"
#include "Shaders/Glsl/Accesses.h"

namespace opengl_tidy {

struct MemoryUse {
  Value Name;
  GlCall Bind;
  bool IsImage;
  bool Reads = false;
  bool Writes = false;
  /// False where the GLSL is unknown and this is one of several buffers that it may write.
  bool IsSure = true;
  bool IsFromGlsl = false;
};

struct ShaderRun {
  llvm::SmallVector<MemoryUse, 2> All;
  /// None if the GLSL is unknown.
  std::optional<bool> HasSampler;
};

/// Whether the file binds an image or a storage buffer.
bool bindsShaderMemory(Model &File);
/// Whether a run reads, as storage or as an image, what an earlier one has written.
bool readsResultOf(const MemoryUse &Use, const GlCall &Run, const MemoryUse &Written,
                   const GlCall &Writer);

class MemoryUses {
public:
  explicit MemoryUses(Model &File) : File(File) {}

  /// Starts a timeline, whose draws and dispatches are then asked about in order.
  void restart() { Served.clear(); }
  ShaderRun at(const GlCall &Run);

private:
  const std::optional<glsl::MemoryAccesses> &accessesOf(const Value &Program);

  Model &File;
  llvm::DenseMap<const Term *, std::optional<glsl::MemoryAccesses>> ByProgram;
  /// The program that first ran after each bind.
  llvm::DenseMap<const Visit *, const Term *> Served;
};

} // namespace opengl_tidy

#endif
