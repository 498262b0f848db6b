// What the other files of a program say about the symbols of this one.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_LINKAGE_H
#define OPENGL_TIDY_ANALYSIS_CALLS_LINKAGE_H

#include "clang/AST/Decl.h"
#include "llvm/ADT/StringSet.h"

namespace opengl_tidy {

/// The name of the main file that includes several source files, to analyse them as one.
constexpr llvm::StringLiteral LinkedUnitName = "<linked files>";

/// Names a function or global across files and across C and C++.
std::string symbolOf(const clang::ValueDecl &D);

/// Stands for all that override a virtual function, itself included.
std::string overriderSymbolOf(const clang::FunctionDecl &Virtual);

/// The function, and every virtual one that it overrides.
llvm::SmallVector<const clang::FunctionDecl *, 2> withOverridden(const clang::FunctionDecl &D);

/// All that a function of another file, with its callees, may do. See Summary.
struct ExternalEffect {
  uint16_t Uses = 0;
  uint64_t Changes = 0;
  bool WritesMemory = false;
  /// It never reaches OpenGL.
  bool IsInert = false;

  template <class F> void fields(F &Each) { Each(Uses, Changes, WritesMemory, IsInert); }
};

struct Linkage {
  /// Functions of other files that reach nothing that is out of view there.
  llvm::StringMap<ExternalEffect> Effects;
  /// Functions and globals that no file out of view names.
  llvm::StringSet<> Closed;
  /// Functions that another file calls on every frame.
  llvm::StringSet<> PerFrame;
  /// All files of the program are in view, and it is no library.
  bool IsWhole = false;
  /// The call graph is wanted even if the file has nothing to do with OpenGL.
  bool IsExported = false;

  bool isClosed(const clang::ValueDecl &D) const {
    return !Closed.empty() && Closed.contains(symbolOf(D));
  }
  bool isPerFrame(const clang::FunctionDecl &D) const;
  /// Null if nothing is known.
  const ExternalEffect *effectOf(const clang::ValueDecl *Callee) const;
};

} // namespace opengl_tidy

#endif
