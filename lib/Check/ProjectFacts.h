// A file of what the runner learnt from a whole project, for those who see one file of it.

#ifndef OPENGL_TIDY_CHECK_PROJECTFACTS_H
#define OPENGL_TIDY_CHECK_PROJECTFACTS_H

#include "Analysis/Model.h"
#include "Check/Finding.h"

namespace opengl_tidy {

struct ProjectFacts {
  static constexpr int Version = 1;

  struct Input {
    std::string File;
    std::string Hash;
  };
  struct Remark {
    std::string File;
    uint64_t Offset = 0;
    std::string Text;
  };
  struct KnownFinding {
    std::string Check;
    Remark Where;
    std::vector<Remark> Notes;
  };
  /// Holds for its sources as long as the files that it needs are unchanged.
  struct Entry {
    std::vector<std::string> Sources;
    /// Indices into Files.
    std::vector<uint64_t> Needs;
    /// As Target::describe gives it.
    std::string Target;
    std::vector<std::string> PerFrame;
    /// What only the view of several files shows, and what it shows to be no mistake.
    std::vector<KnownFinding> Added;
    std::vector<KnownFinding> Withdrawn;
  };

  /// Paths are relative to the folder of the facts file, so that it serves any checkout.
  std::vector<Input> Files;
  std::vector<Entry> Entries;

  static std::string hashOf(llvm::StringRef Contents);
  std::string print() const;
};

/// The facts that are still true of one translation unit.
class FactsOfFile {
public:
  /// A relative path is looked for upward from the source file.
  static llvm::Expected<FactsOfFile> read(llvm::StringRef Given, clang::SourceManager &SM);

  /// Why the file was ignored, if it was.
  const std::string &warning() const { return Warning; }
  void addTo(ModelOptions &Options) const;
  void amend(std::vector<Finding> &Findings,
             llvm::function_ref<const CheckInfo *(llvm::StringRef)> EnabledCheck) const;

private:
  explicit FactsOfFile(clang::SourceManager &SM) : SM(&SM) {}
  std::string pathOf(llvm::StringRef Relative) const;
  clang::SourceLocation locate(const ProjectFacts::Remark &Where, bool MustBeIncluded) const;

  clang::SourceManager *SM;
  std::string Folder;
  std::string Warning;
  std::vector<ProjectFacts::Entry> Current;
};

} // namespace opengl_tidy

#endif
