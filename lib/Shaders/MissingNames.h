// Finds the names that the code looks up and the GLSL does not have.

#ifndef OPENGL_TIDY_SHADERS_MISSINGNAMES_H
#define OPENGL_TIDY_SHADERS_MISSINGNAMES_H

#include "Shaders/Uniforms.h"

namespace opengl_tidy {

struct MissingName {
  NameQuery Query;
  SourceText Name;
  std::vector<const ShaderText *> Shaders;
  /// Its Word is a part of the name, given here as a range since the name may move.
  glsl::Lookup Why;
  size_t WordStart = 0;
  size_t WordLength = 0;
  /// The declared name that was probably meant; empty if there is none.
  llvm::StringRef Nearest = {};
  /// A shader that declares that name, or else what Why is about.
  const ShaderText *Declarer = nullptr;
  /// What the program has under this very name, if it is of another kind.
  std::optional<Resource> Actual = std::nullopt;
};

/// Leaves out look-ups whose result is tested, names that the preprocessor may have removed, and
/// literals that another program does have: one helper often sets up several.
std::vector<MissingName> missingNames(Model &File, Programs &Shaders);

} // namespace opengl_tidy

#endif
