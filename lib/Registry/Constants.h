// The constants of OpenGL, by name and by value.

#ifndef OPENGL_TIDY_REGISTRY_CONSTANTS_H
#define OPENGL_TIDY_REGISTRY_CONSTANTS_H

#include "Registry/Api.h"
#include "Registry/Extensions.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>

namespace opengl_tidy::gl {

// GL_TEXTURE_2D_ARRAY is Texture2DArray, GL_RGBA16F is Rgba16f and GL_UNSIGNED_INT_24_8 is
// UnsignedInt24_8. "Enum" keeps a name legal and apart from the types: Enum2D, VersionEnum.
#include "Registry/Generated/ConstantValues.inc"

struct Constant {
  llvm::StringRef Name; ///< "GL_TEXTURE_2D"
  uint64_t Value;
  bool IsBit;             ///< A bit of a mask, or a whole mask.
  llvm::StringRef Groups; ///< gl.xml's groups, separated by spaces.
  Availability Provided;
};

/// Sorted by name.
llvm::ArrayRef<Constant> constants();
const Constant *findConstant(llvm::StringRef Name);

/// Every name of a value, core before extension.
llvm::SmallVector<const Constant *, 4> constantsFor(uint64_t Value);
/// The best name of a value, within the group if one is given; null if there is none.
const Constant *constantFor(uint64_t Value, llvm::StringRef Group = {});

bool inGroup(const Constant &C, llvm::StringRef Group);

/// Whether the version has the constant, under this name, without any extension.
inline bool isAvailable(const Constant &C, ApiVersion Context) {
  return C.Provided.includes(Context);
}

inline llvm::SmallVector<llvm::StringRef, 4> extensionsProviding(const Constant &C) {
  return C.Provided.extensions();
}

} // namespace opengl_tidy::gl

#endif
