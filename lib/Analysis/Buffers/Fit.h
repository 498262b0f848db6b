// Compares the description of an attribute with its data, and with other attributes.

#ifndef OPENGL_TIDY_ANALYSIS_BUFFERS_FIT_H
#define OPENGL_TIDY_ANALYSIS_BUFFERS_FIT_H

#include "Analysis/Buffers/Buffers.h"

namespace opengl_tidy {

struct Misfit {
  enum Kind : uint8_t {
    None,
    Stride,    ///< It is not the size of an element.
    Offset,    ///< It lies inside Scalar.
    Type,      ///< A component falls on Scalar, which is of another kind or size.
    Remainder, ///< The stride does not divide an array of numbers that is written out.
    Hidden,    ///< It starts in the pointer that a class with virtual functions begins with.
    Length,    ///< The components run past the end of the element.
  };
  Kind Is = None;
  clang::QualType Scalar = {};
};
Misfit misfitOf(const Attribute &Of, const Data &Held, const clang::ASTContext &Context);

/// Whether both are at known places of one buffer, for one vertex array.
bool sharesBuffer(const Attribute &A, const Attribute &B);
/// Whether they read the same bytes in a way that cannot be meant. All are set up with them.
bool overlaps(const Attribute &A, const Attribute &B, llvm::ArrayRef<Attribute> All);

/// The type of each index; null if the data may be anything.
clang::QualType indexTypeOf(const Data &Held, const clang::ASTContext &Context);
/// Whether a buffer's size is that of a pointer, or the number of its elements.
bool isMismeasured(Model &File, const GlCall &Storage);

} // namespace opengl_tidy

#endif
