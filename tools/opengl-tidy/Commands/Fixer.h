// Applies fixes in memory, round after round, and writes the files once at the end.

#ifndef OPENGL_TIDY_RUNNER_COMMANDS_FIXER_H
#define OPENGL_TIDY_RUNNER_COMMANDS_FIXER_H

#include "Engine/Workspace.h"
#include "Report/Report.h"

namespace opengl_tidy::runner {

class Fixer {
public:
  using Analysis = llvm::function_ref<Expected<Report>(const Overlay &)>;

  /// A fixer that is not going to write does not mind read-only files.
  Fixer(bool TakesSuggestions, bool WillWrite)
      : TakesSuggestions(TakesSuggestions), WillWrite(WillWrite) {}

  /// Returns the report on the fixed code.
  Expected<Report> run(Report Current, Analysis Analyse);
  /// Whether every file was written. Those that were not are forgotten.
  bool write();
  void printDiffs(llvm::raw_ostream &Out) const;

  size_t fixCount() const;
  size_t fileCount() const { return Fixed.size(); }
  /// Why some fixes were not made.
  std::set<std::string> Problems;

private:
  using EditsByFile = std::map<std::string, std::vector<TextEdit>>;

  const std::string *textOf(const std::string &File);
  bool canApply(const TextEdit &Edit, const EditsByFile &Chosen);
  EditsByFile choose(const Report &Found);
  std::string apply(const std::string &File, std::vector<TextEdit> Edits);

  bool TakesSuggestions;
  bool WillWrite;
  NamedStrings Originals;
  Overlay Fixed;
  /// The files that a round of fixes would have broken. They get no more.
  std::set<std::string> Spared;
  /// For each fix that was made, its files.
  std::vector<std::set<std::string>> Fixes;
};

} // namespace opengl_tidy::runner

#endif
