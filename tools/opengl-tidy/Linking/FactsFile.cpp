// Turns what the passes over a project have learnt into a facts file.

#include "Linking/WholeProject.h"
#include "llvm/Support/Path.h"
#include <set>

namespace opengl_tidy::runner {

/// Climbs out of the folder if it must, as a facts file often lies in the build's.
static std::string pathFrom(StringRef Folder, StringRef Path) {
  std::string Up;
  for (; !Folder.empty() && !isWithin(Path, Folder); Folder = llvm::sys::path::parent_path(Folder))
    Up += "../";
  return Folder.empty() ? Path.str() : Up + relativeTo(Folder, Path);
}

ProjectFacts WholeProject::facts(StringRef Folder) const {
  ProjectFacts Made;
  std::map<std::string, uint64_t> Indices;
  const auto Add = [&](ArrayRef<size_t> Sources, ArrayRef<size_t> Needed) -> ProjectFacts::Entry & {
    std::set<uint64_t> Needs;
    for (const size_t File : Needed)
      for (const auto &[Path, Hash] : Facts[File] ? Facts[File]->Inputs : NamedStrings()) {
        const auto [Index, IsNew] = Indices.try_emplace(Path, Made.Files.size());
        if (IsNew)
          Made.Files.push_back({pathFrom(Folder, Path), Hash});
        Needs.insert(Index->second);
      }
    ProjectFacts::Entry &Entry = Made.Entries.emplace_back();
    for (const size_t File : Sources)
      Entry.Sources.push_back(pathFrom(Folder, Jobs[File].File));
    Entry.Needs.assign(Needs.begin(), Needs.end());
    return Entry;
  };

  std::map<std::pair<std::string, Group>, Group> Targets;
  for (size_t File = 0; File < Jobs.size(); ++File) {
    Knowledge Learnt = knowledgeOf(File);
    Group Requests;
    for (const Program *Whole : ProgramsOf[File])
      llvm::append_range(Requests, Whole->TargetFiles);
    if (!Learnt.Target.empty())
      Targets[{Learnt.Target, Requests}].push_back(File);
    if (Learnt.PerFrame.empty())
      continue;
    // The caller of a virtual function need not name it.
    Group Callers = Known->usersOf(File);
    if (!Facts[File]->Overriders.empty())
      for (const Program *Whole : ProgramsOf[File])
        llvm::copy_if(Whole->Files, std::back_inserter(Callers), [&](size_t Other) {
          return Other != File && Facts[Other] && Facts[Other]->passesOnFrames(Whole->PerFrame);
        });
    Add({File}, Callers).PerFrame = std::move(Learnt.PerFrame);
  }
  for (const auto &[Key, Sources] : Targets)
    Add(Sources, Key.second).Target = Key.first;

  const auto Convert = [&](const Diagnostic &Found) {
    const auto At = [&](const Place &Where, const std::string &Text) {
      return ProjectFacts::Remark{pathFrom(Folder, Where.File), Where.Offset, Text};
    };
    ProjectFacts::KnownFinding Result{Found.Check, At(Found.Where, Found.Message), {}};
    for (const Remark &Evidence : Found.Notes)
      Result.Notes.push_back(At(Evidence.Where, Evidence.Text));
    return Result;
  };
  for (const Link &Each : Links) {
    if (Each.Added.empty() && Each.Withdrawn.empty())
      continue;
    // What is absent from a program depends on all its files.
    ProjectFacts::Entry &Entry = Add(Each.Files, Each.Whole->Files);
    llvm::transform(Each.Added, std::back_inserter(Entry.Added), Convert);
    llvm::transform(Each.Withdrawn, std::back_inserter(Entry.Withdrawn), Convert);
  }
  return Made;
}

} // namespace opengl_tidy::runner
