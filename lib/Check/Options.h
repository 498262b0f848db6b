// The options that all checks share, which have the prefix `opengl.`.

#ifndef OPENGL_TIDY_CHECK_OPTIONS_H
#define OPENGL_TIDY_CHECK_OPTIONS_H

#include "Analysis/Model.h"
#include "Check/Manifest.h"

namespace opengl_tidy {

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
  /// One message for each value that could not be read.
  std::vector<std::string> Errors;
};

} // namespace opengl_tidy

#endif
