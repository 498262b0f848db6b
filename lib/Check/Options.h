// The options that all checks share, which have the prefix `opengl.`.

#ifndef OPENGL_TIDY_CHECK_OPTIONS_H
#define OPENGL_TIDY_CHECK_OPTIONS_H

#include "Analysis/Model.h"
#include "Check/Manifest.h"

namespace opengl_tidy {

constexpr llvm::StringLiteral TargetOption = "opengl.Target";
constexpr llvm::StringLiteral FactsOption = "opengl.Facts";
constexpr llvm::StringLiteral BaselineOption = "opengl.Baseline";

struct Options {
  using Lookup = llvm::function_ref<std::optional<llvm::StringRef>(llvm::StringRef Name)>;

  /// With their prefix.
  static llvm::ArrayRef<llvm::StringLiteral> names();
  static Options read(Lookup Get);

  bool reports(Kind Finds) const {
    return Finds == Kind::Notice || Kinds.empty() || llvm::is_contained(Kinds, Finds);
  }

  ModelOptions Analysis;
  /// Empty for all.
  llvm::SmallVector<Kind, 4> Kinds;
  /// As given; empty for none.
  std::string BaselinePath;
  std::string FactsPath;
  /// One message for each value that could not be read.
  std::vector<std::string> Errors;
};

/// The kind that a user means by a word such as "bug".
std::optional<Kind> kindNamed(llvm::StringRef Name);

} // namespace opengl_tidy

#endif
