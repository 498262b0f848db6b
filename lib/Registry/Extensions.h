// The versions and extensions of OpenGL, and which of them provide a name.

#ifndef OPENGL_TIDY_REGISTRY_EXTENSIONS_H
#define OPENGL_TIDY_REGISTRY_EXTENSIONS_H

#include "Registry/Api.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>
#include <optional>

namespace opengl_tidy::gl {

/// Every version, oldest first within each family. Core profiles start at 3.2.
llvm::ArrayRef<ApiVersion> versions();
bool exists(ApiVersion Context);

struct Extension {
  llvm::StringRef Name; ///< "GL_KHR_debug"
  bool OnCompatibility;
  bool OnCore;
  bool OnEs1;
  bool OnEs2; ///< And later.

  /// Whether a driver may offer the extension on such a context.
  bool appliesTo(ApiVersion Context) const;
};

llvm::ArrayRef<Extension> extensions();
const Extension *findExtension(llvm::StringRef Name);
/// Another extension of GL, EGL, GLX or WGL whose name starts with this one; empty if there is
/// none.
llvm::StringRef longerExtension(llvm::StringRef Name);

/// Where a command or constant comes from.
struct Availability {
  uint64_t Versions;              ///< One bit for each element of versions().
  llvm::StringRef ExtensionNames; ///< Separated by spaces.

  /// A number that no version has counts as the newest version below it.
  bool includes(ApiVersion Context) const;
  bool inAnyVersion() const { return Versions != 0; }
  std::optional<Version> firstVersion(Api Family) const;
  llvm::SmallVector<llvm::StringRef, 4> extensions() const;
};

} // namespace opengl_tidy::gl

#endif
