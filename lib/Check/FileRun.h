// Runs checks on one file, for the plugin, the language server and the runner alike.

#ifndef OPENGL_TIDY_CHECK_FILERUN_H
#define OPENGL_TIDY_CHECK_FILERUN_H

#include "Check/Baseline.h"
#include "Check/GlCheck.h"
#include "Check/Options.h"
#include "Check/ProjectFacts.h"

namespace opengl_tidy {

class FileRun {
public:
  explicit FileRun(Options::Lookup Get) : Shared(Options::read(Get)) {}

  /// Makes the check and reads its own options.
  GlCheck &enable(const CheckInfo &Info, Options::Lookup Get);

  /// May be added to before run().
  ModelOptions &modelOptions() { return Shared.Analysis; }

  /// One message for each option that could not be read. If there is any, no check runs.
  llvm::ArrayRef<std::string> errors() const { return Shared.Errors; }

  /// After run(): what was wrong but does not stop the checks. Empty if nothing was.
  const std::string &warning() const { return Warning; }
  /// Whether that may be as the user meant it, and so must never be turned into an error.
  bool isWarningAdvisory() const { return IsAdvisory; }

  /// The findings that are not in the baseline. They are valid as long as this object is.
  std::vector<Finding> run(clang::ASTContext &Ast, clang::Preprocessor &Macros);

  /// After run(): null if the file does not compile or does not use OpenGL.
  Model *model() { return File && !File->graph().functions().empty() ? &*File : nullptr; }
  /// After run(): null if the file does not compile.
  Model *anyModel() { return File ? &*File : nullptr; }
  /// After run(): the checks that asked what the target is.
  llvm::ArrayRef<const CheckInfo *> targetDependents() const { return TargetDependents; }

private:
  void dropKnown(std::vector<Finding> &Findings, const Baseline &Known);
  std::optional<FactsOfFile> readFacts(clang::SourceManager &SM);
  std::optional<Baseline> readBaseline(const clang::SourceManager &SM);

  Options Shared;
  std::string Warning;
  bool IsAdvisory = false;
  /// In the manifest's order, so that no result depends on who enabled them.
  std::map<const CheckInfo *, std::unique_ptr<GlCheck>> Checks;
  std::optional<Model> File;
  std::vector<const CheckInfo *> TargetDependents;
};

/// The name of the function that a finding is about, or nothing.
std::string functionNameOf(const Finding &Found);
/// The text of the line that a place in a file is on, without its end.
llvm::StringRef lineAt(clang::SourceLocation Where, const clang::SourceManager &SM);
/// The absolute path, free of links, of the file that a place is in.
std::string realPathOf(clang::SourceLocation Where, const clang::SourceManager &SM);

} // namespace opengl_tidy

#endif
