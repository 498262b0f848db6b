// What the files that hold the generated tables share.

#ifndef OPENGL_TIDY_REGISTRY_TABLE_H
#define OPENGL_TIDY_REGISTRY_TABLE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"
#include <cstddef>

namespace opengl_tidy::gl {

/// Spares the compiler a strlen for each string, which would exceed its limit on constant
/// evaluation.
template <size_t N> constexpr llvm::StringRef text(const char (&Literal)[N]) {
  return {Literal, N - 1};
}

template <typename Row> const Row *findByName(llvm::ArrayRef<Row> Sorted, llvm::StringRef Name) {
  const Row *Found = llvm::partition_point(Sorted, [&](const Row &R) { return R.Name < Name; });
  return Found != Sorted.end() && Found->Name == Name ? Found : nullptr;
}

} // namespace opengl_tidy::gl

#endif
