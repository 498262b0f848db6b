// The data that an attribute reads, and what the rest of the file may do to its array.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_VERTEXDATA_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_VERTEXDATA_H

#include "Analysis/Buffers/Buffers.h"

namespace opengl_tidy {

/// The argument that gives the attribute's offset or pointer.
Value offsetArgument(const Attribute &Of);
/// Whether no later call has described the same attribute. Different unknown indices are taken to
/// be different attributes, which the state cannot assume.
bool isInForce(const GlCall &Format, llvm::ArrayRef<GlCall> Later, const State &Now);

/// The bind that makes OpenGL take a pointer to the program's own data for an offset.
std::optional<GlCall> bindThatHides(Model &File, const GlCall &Call, const Value &Pointer,
                                    uint32_t Target);

class VertexData {
public:
  explicit VertexData(Model &File) : File(File), Known(File) {}

  Buffers &buffers() { return Known; }
  std::optional<Data> dataOf(const Attribute &Of, const State &Now);
  /// The bytes that follow an offset into a buffer, or else a client pointer.
  std::optional<int64_t> bytesFrom(const GlCall &Call, const Value &Pointer,
                                   std::optional<int64_t> Offset, const Value &Buffer,
                                   const GlCall &Draw);

  /// Whether the file writes integers into floats, so that an array of these may hold anything.
  bool packsIntoFloats();

  /// Whether two pointers into one of the program's arrays read each other's values.
  bool collideInArray(const Attribute &First, const Attribute &Second);
  /// Whether two attributes read the same bytes, while a buffer just filled is read by none of all.
  bool missesItsBuffer(const Attribute &First, const Attribute &Second,
                       llvm::ArrayRef<Attribute> All);

  /// Whether some call in the file may do this to a slot of the attribute's vertex array.
  /// Calls on the way to Since do not count.
  bool mayHappen(gl::Action Does, llvm::StringRef Role, const Value &Slot, const GlCall &Format,
                 const Event *Since = nullptr);
  /// Whether the way to a moment enables the attribute, whatever the state still knows of that.
  bool wasEnabled(const GlCall &Format, const Event &Before);
  bool enablesAnywhere(uint32_t ClientArray);
  bool mayBeInstanced(const Attribute &Of, const GlCall &Draw);

private:
  llvm::ArrayRef<GlCall> callsThat(gl::Action Does);

  Model &File;
  Buffers Known;
  llvm::SmallDenseMap<unsigned, std::vector<GlCall>, 4> CallsByAction;
};

} // namespace opengl_tidy

#endif
