// Turns what the compiler and the checks say about one file into its result.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_COLLECTOR_H
#define OPENGL_TIDY_RUNNER_ENGINE_COLLECTOR_H

#include "Engine/Job.h"
#include "clang-tidy/NoLintDirectiveHandler.h"
#include "clang/Basic/Diagnostic.h"
#include "llvm/Support/Regex.h"

namespace clang {
class CompilerInstance;
} // namespace clang

namespace opengl_tidy {
class Finding;
class FileRun;
} // namespace opengl_tidy

namespace opengl_tidy::runner {

class Collector : public clang::DiagnosticConsumer {
public:
  explicit Collector(const Job &Asked)
      : Asked(Asked), HeaderFilter(Asked.Config.HeaderFilter),
        ExcludeHeaderFilter(Asked.Config.ExcludeHeaderFilter) {}

  /// Both are called when the file has been read to its end.
  void runChecks(clang::CompilerInstance &Compiler);
  void listIncludes(const clang::SourceManager &SM);

  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override;

  FileResult Result;

private:
  bool isSuppressed(const Finding &Found, clang::DiagnosticsEngine &Engine);
  bool isWanted(clang::SourceLocation Where, const clang::SourceManager &SM) const;
  Diagnostic convert(const Finding &Found, const clang::SourceManager &SM);
  void describeTarget(FileRun &Checks);
  void exportFacts(FileRun &Checks);

  const Job &Asked;
  llvm::Regex HeaderFilter;
  llvm::Regex ExcludeHeaderFilter;
  clang::tidy::NoLintDirectiveHandler NoLint;
  /// While set, a diagnostic is only a question to the NOLINT handler about this check.
  StringRef Probe;
  bool IsProbeSuppressed = false;
  bool TakesNotes = false;
  std::map<clang::FileID, uint64_t> FileHashes;
};

} // namespace opengl_tidy::runner

#endif
