// The data that a pointer leads to: its type, its layout and its size.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_DATA_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_DATA_H

#include "Analysis/Buffers/Spelled.h"
#include "Analysis/Textures/Sizes.h"

namespace opengl_tidy {

struct Data {
  enum Shape : uint8_t {
    Object,    ///< One variable.
    Array,     ///< An array or std::array.
    Container, ///< A vector or the like.
    Pointer,   ///< Only the pointer's type is known.
  };
  Shape Is;
  /// May be void for a Pointer.
  clang::QualType Element;
  int64_t ElementBytes;
  Spelled Whole;
  /// Of the pointer from the start of the whole, in bytes.
  std::optional<int64_t> Offset = 0;
  /// Of the whole. None for a small member, as a transfer may be meant to go on to the next.
  std::optional<SizeProduct> Bytes = std::nullopt;
  /// From the pointer to the end of the member or row that it points into; 0 if unknown.
  int64_t MemberBytes = 0;
  /// The declaration or allocation.
  clang::SourceLocation Where = {};

  /// From the pointer to the end.
  std::optional<int64_t> bytesLeft() const;
  /// Bytes, which may stand for anything.
  bool isRaw() const { return ElementBytes <= 1; }
};

/// None for a null pointer and for an offset into a buffer object.
std::optional<Data> dataBehind(Model &File, const GlCall &Call, const Value &Pointer);

/// The number that covers a byte of an object.
struct ScalarField {
  clang::QualType Type;
  int64_t Start;
  int64_t Bytes;
};
/// None for padding, a bit-field, or a union whose members disagree.
std::optional<ScalarField> scalarAt(clang::QualType Whole, int64_t Offset,
                                    const clang::ASTContext &Context);
/// Whether a struct is a run of equal parts of this size, as a triangle is of vertices.
bool repeatsEvery(clang::QualType Whole, int64_t Bytes, const clang::ASTContext &Context);

/// For messages.
std::string typeName(clang::QualType Type, const clang::ASTContext &Context);

} // namespace opengl_tidy

#endif
