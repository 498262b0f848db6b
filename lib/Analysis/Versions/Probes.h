// Recognises the values with which a program asks what its context can do.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_PROBES_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_PROBES_H

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/Engine/Term.h"
#include "Analysis/Versions/World.h"
#include <functional>

namespace opengl_tidy {

struct Probe {
  std::function<Outcome(const World &)> Answer;
  /// What it asks about.
  llvm::SmallVector<llvm::StringRef, 4> Extensions = {};
  bool AsksVersion = false;
  bool IsPointer = false;
};

/// For a loader's flag, an entry point, or what a call returned. Variable is what the value was
/// read from, if anything.
std::optional<Probe> probeFor(const Term &What, const clang::ValueDecl *Variable, CallGraph &Graph);

enum class VersionPart : uint8_t { None, Major, Minor };

/// What a library's function or member gives. Argument folds the call's arguments.
VersionPart versionPartOf(llvm::StringRef Class, llvm::StringRef Name,
                          llvm::function_ref<std::optional<int64_t>(unsigned)> Argument);

/// The extension or version that a flag such as GLEW_ARB_sync or GLAD_GL_VERSION_4_5 is named
/// after, without the "GL_"; empty for other names.
llvm::StringRef capabilityInName(llvm::StringRef Name);

// These three are asked of every name and literal in a file, and so are quick to say no.

bool isLoaderFlag(const clang::ValueDecl &Variable);
/// Whether a number was written as a macro such as GL_ARB_sync or GL_VERSION_3_0.
bool isExtensionMacro(const clang::IntegerLiteral &Number, const clang::ASTContext &Context);
/// Whether a string has the form of an entry point's name, or of extensions' names.
bool namesCapability(const clang::StringLiteral &Text);

/// Whether a call is one like `hasExtension("GL_ARB_sync")`, which asks nothing else.
bool looksUpExtension(const clang::Expr &Call, llvm::ArrayRef<Choices> Arguments);

/// Whether the name of a variable or function suggests that it tells what the context can do. A
/// name such as `hasStorage` does so only where the world's subject has to do with storage.
bool soundsLikeCapability(const clang::NamedDecl &D, const World *About);

} // namespace opengl_tidy

#endif
