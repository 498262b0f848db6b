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

struct Linkage {
  /// Functions of other files that never reach OpenGL, and whether each may write memory.
  llvm::StringMap<bool> Inert;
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
  bool isPerFrame(const clang::FunctionDecl &D) const {
    return !PerFrame.empty() && D.isExternallyVisible() && PerFrame.contains(symbolOf(D));
  }
};

} // namespace opengl_tidy

#endif
