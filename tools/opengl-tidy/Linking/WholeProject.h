// Analyses files with what the rest of their program says.
//
// Each file is analysed alone, which also gives its facts. Those tell which files make up each
// program. The files of a program that lead to OpenGL are then parsed as one unit, where the checks
// see calls and objects across files. Fixes always come from the analysis of a file alone, which is
// repeated if the program's target or frames change its result.

#ifndef OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_WHOLEPROJECT_H
#define OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_WHOLEPROJECT_H

#include "Check/ProjectFacts.h"
#include "Engine/Analyser.h"
#include "Linking/LinkJobs.h"

namespace opengl_tidy::runner {

class WholeProject {
public:
  /// Wanted are the jobs whose findings count. Context adds those that only supply facts.
  WholeProject(Analyser &Engine, ArrayRef<Job> Wanted, ArrayRef<Job> Context);

  /// One result for each wanted job.
  Expected<std::vector<FileResult>> analyse(const Request &Asked);
  /// After analyse(), with paths relative to a folder.
  ProjectFacts facts(StringRef Folder) const;

private:
  struct Link {
    Group Files;
    const Program *Whole;
    FileResult Result = {};
    std::vector<Diagnostic> Added = {};
    std::vector<Diagnostic> Withdrawn = {};
  };

  // WholeProject.cpp
  Error analyseAlone(ArrayRef<Job> Batch, const Request &Asked);
  Expected<std::vector<Link>> analyseTogether(std::vector<Link> Pending, const Request &Asked);
  Error link(Request Asked);
  Knowledge knowledgeOf(size_t File) const;
  Error analyseAgain(Request Asked);

  // Merging.cpp
  bool agreesWithLinks(size_t File) const;
  void addLinkedFindings(Link &Linked);
  void withdrawFindings(size_t File);
  bool isWantedBy(size_t File, const Diagnostic &Found) const;

  Analyser &Engine;
  std::vector<Job> Jobs;
  size_t WantedCount;
  std::vector<FileResult> Results;
  std::vector<std::optional<FileFacts>> Facts;
  std::optional<Programs> Known;
  std::vector<Link> Links;
  /// For each file.
  std::vector<std::vector<const Program *>> ProgramsOf;
  std::vector<std::vector<Link *>> LinksOf;
};

} // namespace opengl_tidy::runner

#endif
