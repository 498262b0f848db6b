// What provides a command or constant in practice, and the names of versions and extensions.

#ifndef OPENGL_TIDY_REGISTRY_FEATURES_H
#define OPENGL_TIDY_REGISTRY_FEATURES_H

#include "Registry/Commands.h"
#include "Registry/Constants.h"
#include <string>

namespace opengl_tidy::gl {

struct Feature {
  llvm::StringRef Name;
  /// As in Availability.
  uint64_t Versions = 0;
  llvm::SmallVector<llvm::StringRef, 4> Extensions;
  /// WebGL is not quite ES: the major from which it has the feature, if that differs. 0 for never.
  std::optional<uint8_t> SinceWebGl;

  bool isIn(ApiVersion Context, bool IsWeb = false) const;
  std::optional<Version> firstVersion(Api Family, bool IsWeb = false) const;
  /// Those that such a context may offer, the standard ones first.
  llvm::SmallVector<llvm::StringRef, 4> extensionsOn(ApiVersion Context, bool IsWeb = false) const;
  void add(const Availability &More);
};

/// Under this very name.
Feature featureOf(const Command &C);
Feature featureOf(const Constant &C);
/// Under any name: a driver sees only the value.
Feature featureOfValue(const Constant &C);
/// Knows that some constants stayed in the core profile or ES only for other parameters.
Feature featureOfArgument(const Constant &C, const Command &Taker, llvm::StringRef Role);
/// Under any of the names that aliasesOf gives.
Feature featureOfAliases(const Command &C);

/// The command's other entry points: its aliases, and its name with other vendors' suffixes.
llvm::SmallVector<const Command *, 4> aliasesOf(const Command &C);
/// "glBindBuffer" for "glBindBufferARB", and "GL_RED" for "GL_RED_EXT".
llvm::StringRef withoutVendor(llvm::StringRef Name);

/// Unlike Extension::appliesTo, knows that drivers offer old extensions on core profiles too.
bool mayOffer(ApiVersion Context, llvm::StringRef Name);
/// The desktop version that the extension's specification demands; 1.0 for most.
Version versionRequiredBy(llvm::StringRef Extension);
/// Also finds "ARB_sync".
const Extension *findExtensionLoosely(llvm::StringRef Name);
/// Reads "GL_VERSION_3_3" and "GL_ES_VERSION_3_0", with or without the "GL_".
std::optional<ApiVersion> versionNamed(llvm::StringRef Name);
/// Whether the text is nothing but names of extensions or versions, known or not.
bool namesExtensions(llvm::StringRef Text);

/// "3.3"
std::string toString(Version Number);

} // namespace opengl_tidy::gl

#endif
