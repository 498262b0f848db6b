// The data that an attribute reads, and what the rest of the file may do to its array.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_VERTEXDATA_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_VERTEXDATA_H

#include "Analysis/Buffers/Buffers.h"

namespace opengl_tidy {

/// The argument that gives the attribute's offset or pointer.
Value offsetArgument(const Attribute &Of);
/// Whether no later call has described the same attribute.
bool isInForce(const GlCall &Format, const State &Now);

class VertexData {
public:
  explicit VertexData(Model &File) : File(File), Known(File) {}

  Buffers &buffers() { return Known; }
  std::optional<Data> dataOf(const Attribute &Of, const State &Now);
  /// The bytes that follow an offset into a buffer, or else a client pointer.
  std::optional<int64_t> bytesFrom(const GlCall &Call, const Value &Pointer,
                                   std::optional<int64_t> Offset, const Value &Buffer,
                                   const GlCall &Draw);

  /// Whether some call in the file may do this to a slot of the attribute's vertex array.
  bool mayHappen(gl::Action Does, llvm::StringRef Role, const Value &Slot, const GlCall &Format);
  bool enablesAnywhere(uint32_t ClientArray);
  bool mayBeInstanced(const Attribute &Of, const GlCall &Draw);

private:
  Model &File;
  Buffers Known;
  llvm::SmallDenseMap<unsigned, std::vector<GlCall>, 4> CallsByAction;
};

} // namespace opengl_tidy

#endif
