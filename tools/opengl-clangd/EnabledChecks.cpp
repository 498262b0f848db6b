// Makes clangd run the checks without being configured to.

#include "clang-tidy/ClangTidyOptions.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringExtras.h"

using clang::tidy::ClangTidyOptions;
using llvm::StringRef;

namespace opengl_tidy {

using TidyProvider = llvm::function_ref<void(ClangTidyOptions &, StringRef)>;

std::optional<bool> clangdIsFastCheck(StringRef Check) asm("__real_" FAST_CHECK);
std::optional<bool> isFastCheck(StringRef Check) asm("__wrap_" FAST_CHECK);
ClangTidyOptions clangdOptionsFor(TidyProvider Provider,
                                  StringRef File) asm("__real_" TIDY_OPTIONS);
ClangTidyOptions optionsFor(TidyProvider Provider, StringRef File) asm("__wrap_" TIDY_OPTIONS);

/// clangd runs only the checks that it knows to be fast.
std::optional<bool> isFastCheck(StringRef Check) {
  return Check.starts_with("opengl-") ? true : clangdIsFastCheck(Check);
}

/// A list that turns on none of our checks by name gets all but the pedantic ones, less those that
/// it turns off by name.
static std::string withDefaultChecks(StringRef Globs) {
  std::string Extended = (Globs + ",opengl-*,-opengl-pedantic-*").str();
  llvm::SmallVector<StringRef> Each;
  llvm::SplitString(Globs, Each, ", \t\r\n");
  for (const StringRef Glob : Each) {
    if (Glob.starts_with("opengl"))
      return Globs.str();
    if (Glob.starts_with("-opengl"))
      Extended += ("," + Glob).str();
  }
  return Extended;
}

ClangTidyOptions optionsFor(TidyProvider Provider, StringRef File) {
  ClangTidyOptions Configured = clangdOptionsFor(Provider, File);
  // With --clang-tidy=false, nothing sets the list.
  if (Configured.Checks && !Configured.Checks->empty())
    Configured.Checks = withDefaultChecks(*Configured.Checks);
  return Configured;
}

} // namespace opengl_tidy
