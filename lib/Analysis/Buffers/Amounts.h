// Signs, in how a size, count or offset is written, that it measures the wrong thing.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_AMOUNTS_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_AMOUNTS_H

#include "Analysis/Buffers/Data.h"

namespace opengl_tidy {

/// Whether a local block of memory is filled with one byte and nothing else, so has no layout.
bool isOnlyCleared(Model &File, const GlCall &Call, const Value &Pointer);
/// Whether a member is inherited by a class of just so many bytes, as a plane adds to a vector.
bool opensWholeValue(const clang::MemberExpr &Member, int64_t Bytes);

/// Whether a size in bytes is the number of elements of a pointer's data.
bool isBareCount(Model &File, const GlCall &Call, const Value &Count, const Formula &Written,
                 const Data &Given);

/// Whether the size of a new buffer is taken from other data than it is given.
bool measuresOtherData(Model &File, const GlCall &Call, const Formula &Written, const Data &Given);

/// Whether the count of a uniform call is that of the numbers in its one vector or matrix.
bool countsComponents(const Formula &Written, const Data &Given, int64_t Components, int64_t Unit);

/// Whether the offset of an update is the index of an element whose size is given in bytes.
bool isIndexAsOffset(Model &File, const GlCall &Update);

/// A part of a buffer object that a call reads or writes.
struct BufferRange {
  Value Buffer, Start;
  /// The argument to point at.
  Value Blamed;
  SizeProduct Bytes;
};
llvm::SmallVector<BufferRange, 2> rangesOf(Model &File, const GlCall &Call);

/// The amount of a draw or update that is written as 0, though the call says where to begin or
/// what to transfer. Else absent.
Value zeroAmountOf(const GlCall &Call);

} // namespace opengl_tidy

#endif
