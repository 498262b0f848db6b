// What buffer objects hold, and which of them a draw reads.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_BUFFERS_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_BUFFERS_H

#include "Analysis/Buffers/Data.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

/// One generic or fixed-function array of a vertex array.
struct Attribute {
  /// glVertexAttribPointer, glVertexAttribFormat, glColorPointer or the like.
  GlCall Format;
  /// The call that gives the stride and the buffer; the same for the pointer forms.
  GlCall Source;
  Value Buffer;
  uint32_t Type;
  int64_t Components;
  /// Of one component, or of all in a packed type.
  int64_t UnitBytes;
  int64_t Bytes;
  /// Never 0 for tightly packed data.
  std::optional<int64_t> Stride;
  /// Into the buffer; none for a client array.
  std::optional<int64_t> Offset;
  /// False if it was set up in another function, and found by the variable of its vertex array.
  bool IsInState = true;
};

/// 0 for anything but a type of vertices or indices.
int64_t vertexTypeBytes(uint32_t Type);
/// The capability that turns on the array of glVertexPointer or its kin; else 0.
uint32_t clientArrayOf(const CallSite &Pointer);
/// Now is when a separate format meets its buffer. None if the size or type is unknown.
std::optional<Attribute> attributeOf(const GlCall &Format, const State &Now);
/// A draw from vertex arrays, unlike glBegin.
bool drawsArrays(const CallSite &Site);
/// glBufferData, glBufferStorage or glBufferSubData, in any form.
bool uploadsToBuffer(const CallSite &Site);

class Buffers {
public:
  explicit Buffers(Model &File) : File(File) {}

  /// The calls that may have given a buffer the storage that it has. None unless all are known.
  std::vector<GlCall> storagesOf(const Value &Name, const State &Now);
  /// The largest size of those.
  std::optional<int64_t> sizeOf(const Value &Name, const State &Now);
  /// The data that was uploaded to it, if all uploads in view agree on the type.
  std::optional<Data> contentsOf(const Value &Name, const State &Now);

  /// The arrays that are known to be enabled for a draw.
  llvm::SmallVector<Attribute, 4> attributesAt(const GlCall &Draw);
  /// Absent if unknown.
  Value elementBufferAt(const GlCall &Draw);

private:
  struct History {
    std::vector<GlCall> Storages;
    std::optional<Data> Contents;
  };
  const History &historyOf(const Value &Name);
  const llvm::SmallVector<Attribute, 4> &attributesElsewhere(const Value &VertexArray);

  Model &File;
  llvm::DenseMap<const Term *, History> Histories;
  llvm::DenseMap<const Term *, llvm::SmallVector<Attribute, 4>> SetUps;
  llvm::DenseMap<const Term *, Value> ElementBuffers;
};

} // namespace opengl_tidy

#endif
