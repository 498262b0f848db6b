// Transfers of pixels, and how their rows lie in the program's memory.

#ifndef OPENGL_TIDY_ANALYSIS_TEXTURES_PIXELS_H
#define OPENGL_TIDY_ANALYSIS_TEXTURES_PIXELS_H

#include "Analysis/Textures/Sizes.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// An upload, a download or a read-back whose format and type are known.
struct PixelTransfer {
  GlCall Call;
  /// Whether the pixels leave OpenGL.
  bool IsPack;
  unsigned PixelBytes;
  Value Data, Width, Height, Depth;

  /// The setting for this direction, or for the other one, given the name for unpacking.
  Fact store(uint32_t UnpackName, bool IsOpposite = false) const;
  bool hasOneRow() const;
  SizeProduct rowBytes() const;
};

bool transfersPixels(const gl::Command &Called);
bool packsPixels(const CallSite &Site);
/// None for an allocation without pixels.
std::optional<PixelTransfer> pixelTransfer(Model &File, const GlCall &Call);

/// Evidence of how far apart the rows of some data are.
struct RowLayout {
  /// Each row is padded to a multiple of this; 1 for tight rows.
  unsigned Alignment;
  clang::SourceLocation Where;
  llvm::StringRef Why;
};

class RowLayouts {
public:
  explicit RowLayouts(Model &File) : File(File) {}
  /// Only for data that holds just the transferred image.
  std::optional<RowLayout> find(const PixelTransfer &Transfer);

private:
  struct Allocation {
    SizeProduct Bytes;
    clang::SourceLocation Where;
  };
  std::optional<Allocation> allocationOf(const PixelTransfer &Transfer);
  std::optional<Allocation> vectorOf(const PixelTransfer &Transfer, clang::QualType Element);

  Model &File;
  /// The calls that change each std::vector, by its address.
  std::optional<llvm::DenseMap<const Term *, llvm::SmallVector<const Event *, 1>>> VectorCalls;
};

/// The expressions that a value has passed through, from the argument back.
llvm::SmallVector<const clang::Expr *, 4> expressionsOf(const Value &Traced);

} // namespace opengl_tidy

#endif
